// Where a variable is set, and from what, for the hover on one whose object was not seen being made.

import { nameIn } from "../../project/members";
import { lastPartOf, writtenName } from "../../project/names";
import { outlined } from "../../project/outline";
import type { ProjectFile } from "../../project/project";
import { usedNames } from "../../project/uses";
import type { Constant, Local, Program } from "../../syntax/tree";
import { follows, isWithin, partsAround } from "../ancestry";
import { assignmentsIn, type AssignmentSite } from "../assignments";
import { viewOwnerOf } from "./requests";
import { isOfOtherExample } from "./specs";
import type { HoverLine, HoverSubject } from "./subject";

/** Each of these costs a parse. */
const MOST_FILES_READ = 12;

const SETS_BY_NAME = "instance_variable_set";

export function settersOfLocal({ recording, name }: HoverSubject, local: Local): AssignmentSite[] {
  const { program } = recording;
  const all = assignmentsIn(program).filter(({ variable }) => variable?.kind === "local" && variable.local === local);
  const own = all.filter(({ variable }) => variable === name);
  // In a loop, and in a block that may run again, an assignment further down comes round too.
  const isRepeated = ({ at }: AssignmentSite): boolean =>
    local.writtenInLoop ||
    partsAround(program, at).some((part) => part.kind === "block" && !isWithin(local.declaration, part));
  const isEarlier = ({ at }: AssignmentSite): boolean =>
    (at.end <= name.start || local.writtenUnderModifier) && follows(program, name, at) !== "never";
  return own.length > 0 ? own : all.filter((site) => isEarlier(site) || isRepeated(site));
}

/** Also through superclasses and mixins, which the evaluation may not have loaded. */
export function settersOfConstant(subject: HoverSubject, constant: Constant): AssignmentSite[] {
  const { effects, program } = subject.recording;
  const written = writtenName(constant);
  const position = effects.routineAround(constant)?.position ?? -1;
  const declarations =
    written === null ? [] : effects.ask((all) => all.declarationsOf(all.resolve(effects.own, position, written)));
  return declarations.slice(0, MOST_FILES_READ).flatMap(([file, at]) => {
    const tree = file.path === effects.own.path ? program : subject.read(file);
    const node = tree && outlined(tree).nodes[at];
    return node ? assignmentsIn(tree).filter((site) => site.at === node && site.name === constant.name) : [];
  });
}

/** For an instance, class or global variable of the code under the cursor: in this file, and in those of related classes. */
export function settersOf(subject: HoverSubject, variable: string): AssignmentSite[] {
  const { program, effects } = subject.recording;
  const named = (sites: readonly AssignmentSite[]): AssignmentSite[] => sites.filter(({ name }) => name === variable);
  const around = effects.routineAround(subject.name);
  const controller = variable.startsWith("@@") ? undefined : viewOwnerOf(subject)?.controller;
  // A view is given the instance variables of its controller.
  const routine = around && controller ? { ...around, owner: controller } : around;
  if (!routine || variable.startsWith("$")) return named(assignmentsIn(program));

  // A block outside any method, as in `before { … }`, may run on the class or on an instance.
  const isInMacro =
    !controller && !routine.member && subject.shown.some(({ activation }) => activation.scope.kind === "block");
  const sides = isInMacro || variable.startsWith("@@") ? (["instance", "singleton"] as const) : [routine.owner.side];
  const { name } = routine.owner;
  const relatives =
    name === "Object" ? [] : effects.ask((all) => sides.flatMap((side) => all.relativesOf({ name, side })));
  const fits = ({ owner, side }: AssignmentSite): boolean =>
    owner === ""
      ? name === "Object" || controller !== undefined
      : relatives.some(
          (it) =>
            lastPartOf(it.name) === owner && (side === "either" || (side === "instance") === (it.side === "instance")),
        );

  const assigners = new Set(effects.ask((all) => all.assigners(routine.owner, variable)).map(({ file }) => file));
  const files = new Set<ProjectFile>();
  for (const relative of relatives) {
    for (const [file] of effects.ask((all) => all.declarationsOf(relative.name))) {
      const uses = usedNames(file.outline.uses);
      const isAssigner = assigners.has(file) || uses.includes(variable) || uses.includes(SETS_BY_NAME);
      if (file.path !== effects.own.path && isAssigner) files.add(file);
    }
  }
  const likeliestFirst = [...files].sort((a, b) => Number(assigners.has(b)) - Number(assigners.has(a)));
  subject.hasUnreadFiles ||= files.size > MOST_FILES_READ;
  const trees = likeliestFirst.slice(0, MOST_FILES_READ).flatMap((file) => subject.read(file) ?? []);
  const elsewhere = trees.flatMap((tree) => named(assignmentsIn(tree)).filter(({ owner }) => owner !== ""));
  const computed = [program, ...trees].flatMap((tree) => computedSetters(tree, variable));
  return [...named(assignmentsIn(program)), ...elsewhere, ...computed].filter(
    (site) => fits(site) && !isOfOtherExample(program, subject.name, site.at),
  );
}

/** `instance_variable_set("@#{name}", record)`, as a generic controller has, in a method. Their `name` is empty. */
function computedSetters(program: Program, variable: string): AssignmentSite[] {
  return program.calls.flatMap((call): AssignmentSite | [] => {
    const [name] = call.name === SETS_BY_NAME && !call.receiver ? call.args : [];
    if (!name || nameIn(name) !== null || !/^@[^@]/.test(variable)) return [];
    const parts = name.kind === "string" || name.kind === "symbol" ? name.parts : [];
    const [first, last] = [parts[0], parts.at(-1)].map((it) => (typeof it === "string" ? it : ""));
    const around = partsAround(program, call).toSorted((a, b) => b.start - a.start);
    const method = around.find((it) => it.kind === "def");
    const owner = around.find((it) => it.kind === "class" || it.kind === "module");
    if (!method || !owner || !("path" in owner) || !variable.startsWith(first ?? "") || !variable.endsWith(last ?? ""))
      return [];
    const side = method.singleton ? "singleton" : "instance";
    return { name: "", variable: null, how: "by", code: call, at: call, method, owner: owner.path.name, side };
  });
}

/** "set to `items` on line 4, in `initialize`" */
export function setterWords(subject: HoverSubject, { name, how, code, at, method }: AssignmentSite): HoverLine {
  const isHere = method && method.start <= subject.name.start && subject.name.end <= method.end;
  const within = method && !isHere ? [", in ", { code: method.name }] : [];
  if (how === "writer") return ["set by the writer ", { code: `${name.slice(1)}=` }, ...subject.where(at)];
  const lead = { to: "set to ", part: "set to a part of ", element: "set to an element of ", by: "set by " }[how];
  return [name === "" ? `perhaps ${lead}` : lead, subject.code(code), ...subject.where(at), ...within];
}
