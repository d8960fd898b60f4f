// The calls of a method that the evaluation has not followed, in its own file and in others, found by their names.

import { isNamedLike } from "../../conventions";
import { routinesIn } from "../../effects/cache";
import type { AnalysedRoutine } from "../../effects/project-effects";
import { factsOf } from "../../models/method-facts";
import { keyOf, type Hierarchy } from "../../project/hierarchy";
import { lastPartOf, writtenName } from "../../project/names";
import type { ProjectFile } from "../../project/project";
import { encloses } from "../../syntax/spans";
import type { Call, Def, Program } from "../../syntax/tree";
import type { HoverSubject } from "./subject";

/** Each of these costs a parse. */
const MOST_FILES_READ = 8;

export interface NamedCall {
  readonly call: Call;
  /** False where only its name says that it reaches the method. */
  readonly isSure: boolean;
}

/** The application's come before those of its tests. */
export function callsOf(subject: HoverSubject, def: Def): NamedCall[] {
  const { effects, program } = subject.recording;
  const method = effects.routineAround(def.nameSpan);
  if (method?.node !== def || !method.member) {
    // A spec's helper belongs to a class that has no name, and is called only in its own file.
    const isOnlyOne = program.definitions.every((it) => it === def || it.name !== def.name);
    const calls = isOnlyOne ? program.calls.filter(({ name, receiver }) => name === def.name && !receiver) : [];
    return calls.map((call) => ({ call, isSure: false }));
  }
  const name = def.name === "initialize" ? "new" : def.name;
  const className = lastPartOf(method.owner.name);
  const users =
    name === "new" ? effects.usersOf(className) : [...effects.usersOf(name), ...effects.usersOf(`.${name}`)];
  const rank = ({ path, text }: ProjectFile): number =>
    2 * Number(isNamedLike("ofTests", path.split("/").at(-1))) + Number(!text.includes(className));
  const files = [...new Set(users)].sort((a, b) => rank(a) - rank(b) || (a.path < b.path ? -1 : 1));
  const trees = files.slice(0, MOST_FILES_READ).map((file) => [file, subject.read(file)] as const);
  return [[effects.own, program] as const, ...trees].flatMap(([file, tree]) =>
    (tree?.calls ?? []).flatMap((call) => {
      const isSure = tree && call.name === name ? effects.ask((all) => reaches(all, file, tree, call, method)) : null;
      return isSure === null ? [] : { call, isSure };
    }),
  );
}

/** True if the call reaches the method, false if it may, and null if nothing says so. */
function reaches(
  all: Hierarchy,
  file: ProjectFile,
  tree: Program,
  call: Call,
  method: AnalysedRoutine,
): boolean | null {
  const { name, receiver } = call;
  const { owner, member } = method;
  const { position = -1, member: caller } = routinesIn(tree).findLast(({ node }) => encloses(node, call)) ?? {};
  const finds = (type: typeof owner): boolean =>
    all.inherited(type, member?.name ?? "").some((it) => keyOf(it.owner) === keyOf(owner));
  const written = receiver?.kind === "constant" ? writtenName(receiver) : null;
  if (written !== null) {
    const named = all.resolve(file, position, written);
    if (finds({ name: named, side: name === "new" ? "instance" : "singleton" })) return true;
    // A mailer's or a service's class hands the call on to an instance.
    return named === owner.name ? false : null;
  }
  if (name === "new") return null;
  const isOnSelf = !receiver || receiver.kind === "self";
  if (isOnSelf && caller && finds({ name: all.nameAt(file, position), side: caller.side })) return true;
  const isOnlyOne = all.definers(name).length === 1 && !factsOf(name) && name.includes("_");
  // A method of a module, such as a helper, may be mixed in where we cannot see it.
  const isCallable = isOnSelf
    ? all.isModule(owner.name) || owner.name === "Object" || all.isModule(all.nameAt(file, position))
    : member?.visibility === "public";
  return isOnlyOne && isCallable ? false : null;
}
