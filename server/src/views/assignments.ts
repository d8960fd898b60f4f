// The places in a file's text that give a variable its value, whether or not any evaluated path leads through them.

import { AttachedMap } from "../syntax/attached-map";
import { forEachChild, type Part } from "../syntax/children";
import type { Argument, Call, Def, Node, Program, Span, Target, Variable } from "../syntax/tree";

export interface AssignmentSite {
  /** With its sigil. */
  readonly name: string;
  /** Null where a macro or `instance_variable_set` names it. */
  readonly variable: Variable | null;
  /** `to` a value, to a `part` of one, to each `element` of one, `by` other code, or by an attribute's `writer`. */
  readonly how: "to" | "part" | "element" | "by" | "writer";
  readonly code: Span;
  readonly at: Span;
  readonly method: Def | null;
  /** The last part of the name of the class or module around it; empty at the top level. */
  readonly owner: string;
  /** Whose instance variable it would be. A block in a class's body may run as a method of either. */
  readonly side: "instance" | "singleton" | "either";
}

type Surroundings = Pick<AssignmentSite, "method" | "owner" | "side"> & { readonly inSingletonClass: boolean };

const found = new AttachedMap<Program, readonly AssignmentSite[]>();

export function assignmentsIn(program: Program): readonly AssignmentSite[] {
  let sites = found.get(program);
  if (!sites) found.set(program, (sites = search(program)));
  return sites;
}

function search(program: Program): AssignmentSite[] {
  const sites: AssignmentSite[] = [];
  const pending: [Part, Surroundings][] = [
    [program.body, { method: null, owner: "", side: "either", inSingletonClass: false }],
  ];
  for (const [part, around] of pending) {
    const { method, owner } = around;
    for (const { name, variable, how, code, at = part, side = around.side } of assignedBy(part, around))
      sites.push({ name, variable, how, code, at, method, owner, side });
    const inner = surroundingsIn(part, around);
    forEachChild(part, (child) => pending.push([child, inner]));
  }
  return sites.sort((a, b) => a.at.start - b.at.start);
}

function surroundingsIn(part: Part, around: Surroundings): Surroundings {
  switch (part.kind) {
    case "class":
    case "module":
      return { method: null, owner: part.path.name, side: "singleton", inSingletonClass: false };
    case "singletonClass":
      return { ...around, inSingletonClass: true };
    case "def":
      return { ...around, method: part, side: part.singleton || around.inSingletonClass ? "singleton" : "instance" };
    case "block":
      return around.method ? around : { ...around, side: "either" };
    default:
      return around;
  }
}

type Found = Pick<AssignmentSite, "name" | "variable" | "how" | "code"> & Partial<Pick<AssignmentSite, "side" | "at">>;

function assignedBy(part: Part, around: Surroundings): Found[] {
  switch (part.kind) {
    case "assign":
      return targetsOf(part.target, "to", part.value);
    case "operatorAssign":
      return part.operator === "||" || part.operator === "&&"
        ? targetsOf(part.target, "to", part.value)
        : targetsOf(part.target, "by", part);
    case "for":
      return targetsOf(part.target, "element", part.collection);
    case "call":
      return namedBy(part, around);
    default:
      return [];
  }
}

function targetsOf(target: Target | "anonymous" | null, how: AssignmentSite["how"], code: Argument): Found[] {
  if (target === null || target === "anonymous" || target.kind === "callTarget") return [];
  if (target.kind !== "destructure") {
    const name = target.kind === "local" ? target.local.name : target.name;
    return [{ name, variable: target, how, code: how === "to" ? finalValue(code) : code }];
  }
  const values =
    how === "to" && code.kind === "array" && !code.elements.some(({ kind }) => kind === "splat") ? code.elements : [];
  return [
    ...target.before.flatMap((part, index) => targetsOf(part, values[index] ? "to" : "part", values[index] ?? code)),
    ...[target.rest, ...target.after].flatMap((part) => targetsOf(part, "part", code)),
  ];
}

/** `c` in `a = b = c`. */
export function finalValue<T extends Argument>(code: T): T | Node {
  return code.kind === "assign" ? finalValue(code.value) : code;
}

function namedBy(call: Call, { inSingletonClass }: Surroundings): Found[] {
  if (call.receiver && call.receiver.kind !== "self") return [];
  const names = call.args.map((it) =>
    (it.kind === "symbol" || it.kind === "string") && it.parts.length === 1 ? it.parts[0] : null,
  );
  const [first] = names;
  if (call.name === "instance_variable_set" && typeof first === "string")
    return [{ name: first, variable: null, how: "by", code: call }];
  if (call.name !== "attr_accessor" && call.name !== "attr_writer") return [];
  const side = inSingletonClass ? "singleton" : "instance";
  return call.args.flatMap((at, index): Found[] => {
    const name = names[index];
    return typeof name === "string" ? [{ name: `@${name}`, variable: null, how: "writer", code: at, at, side }] : [];
  });
}
