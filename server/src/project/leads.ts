// Reading other files is the dearest part of finding a file's faults. Nearly every fault involves a change to an object,
// so only the names that may lead to one are looked up.

import type { Argument, Call, Constant, Node, Program } from "../syntax/tree";
import { Flows, type Search } from "./flows";
import type { Neighbours } from "./neighbours";
import { subjectOf, type ProjectFile } from "./project";
import type { Summaries } from "./summaries";

export interface Leads {
  readonly constants: ReadonlySet<Constant>;
  readonly calls: ReadonlySet<Call>;
  /** Methods and instance variables, without their `@`, that the file's classes may get from other files. */
  readonly inherited: ReadonlySet<string>;
}

/** Their `new` puts one object in many places. */
const SHARES = new Set(["Hash", "Array"]);

/** Ancestors are sought by their plain names, and there may be many a `Base`. */
const MAX_RELATIVES = 40;

export function leadsOf(program: Program, neighbours: Neighbours): Leads {
  const flows = new Flows(program);
  const relatives = relativesOf(neighbours);
  const may = (summary: keyof Summaries, { receiver, name }: Call): boolean => {
    const method = name === "new" ? "initialize" : name;
    if (!neighbours.mayDeclare(subjectOf(summary, method))) return false;
    const has = ({ outline }: ProjectFile): boolean => outline[summary].includes(method);
    if (isSelf(receiver)) return relatives.some(has) || neighbours.definerOf(name) !== null;
    return receiver.kind === "constant" ? withAncestors(neighbours, [receiver.name]).some(has) : name !== "new";
  };
  const search = flows.search();
  const inspect = (call: Call): void => {
    search.calls.add(call);
    if (!isSelf(call.receiver)) search.follow(call.receiver, "inside");
    else if (flows.resultsOf(call.name).length === 0) search.inherited.add(call.name);
  };

  for (const { receiver } of flows.changed) search.follow(receiver, "itself");
  for (const macro of relatives.length > 0 ? flows.macros : []) if (may("changeState", macro)) inspect(macro);
  for (const name of flows.classVariables()) search.inherited.add(name.slice(1));
  const walks = program.calls.filter(({ name, receiver, block }) => receiver && block && name.startsWith("each"));
  for (const call of program.calls) {
    const { receiver, name, args } = call;
    if (args.length === 0) continue;
    if (name === "new" && receiver?.kind === "constant" && SHARES.has(receiver.name)) {
      search.follow(args.at(-1), "inside");
    } else if (may("changeArguments", call) && args.some((it) => mayBeShared(flows, it))) {
      inspect(call);
      for (const argument of args) search.follow(argument, "itself");
    }
    const walk = walks.find((it) => isWalkOver(it, call));
    if (!walk || !may("changeState", call)) continue;
    inspect(call);
    search.follow(walk.receiver, "itself");
  }
  return {
    constants: search.constants,
    calls: search.calls,
    inherited: inheritedOf(program, flows, search, relatives),
  };
}

function inheritedOf(program: Program, flows: Flows, search: Search, relatives: readonly ProjectFile[]): Set<string> {
  const has = (...spellings: string[]): boolean =>
    relatives.some(({ text }) => spellings.some((spelling) => text.includes(spelling)));
  const inherited = [...search.inherited].filter((name) =>
    has(`@${name}`, `:${name}`, `def ${name}`, `def self.${name}`),
  );
  // `total = 0` that is never read may have been meant for an inherited writer.
  const unread = program.definitions
    .flatMap(({ scope }) => scope.locals)
    .filter(({ name, role, reads }) => role === "variable" && reads.length === 0 && has(`:${name}`, `def ${name}=`));
  const names = new Set([...inherited, ...unread.map(({ name }) => name)]);
  // A bare constant may be an ancestor's too.
  for (const { name, owner } of search.constants) if (!owner && has(`  ${name} =`)) names.add(name);
  if (names.size > 0) for (const ancestor of flows.ancestors) search.follow(ancestor, "itself");
  return names;
}

/** The other files that may give methods to the own file's classes. */
function relativesOf(neighbours: Neighbours): ProjectFile[] {
  const opened = neighbours.own.outline.declarations.filter(
    ({ kind, hollow }) => kind === "class" || (kind === "module" && !hollow),
  );
  const names = opened.flatMap(({ name, superclass, mixins }) => [name, superclass ?? "", ...mixins]);
  return withAncestors(neighbours, names);
}

function withAncestors(neighbours: Neighbours, names: readonly string[]): ProjectFile[] {
  const files = new Set<ProjectFile>();
  const pending = new Set(names);
  for (const name of pending) {
    for (const { file, declaration } of files.size < MAX_RELATIVES ? neighbours.namesakesOf(name) : []) {
      files.add(file);
      for (const ancestor of [declaration.superclass ?? "", ...declaration.mixins]) pending.add(ancestor);
    }
  }
  return [...files];
}

/** A change to a caller's own argument, or to a new object, is told of in the method that makes it. */
function mayBeShared(flows: Flows, argument: Argument): boolean {
  const search = flows.search();
  search.follow(argument, "itself");
  return search.meetsShared;
}

/** The call lies in the walk's block, and may be made on the object that holds what is walked. */
function isWalkOver({ receiver: walked, block }: Call, call: Call): boolean {
  if (!walked || !block || call.start < block.start || call.end > block.end) return false;
  if (walked.kind !== "call") return walked.kind === "instanceVariable" && isSelf(call.receiver);
  return walked.args.length === 0 && walked.receiver?.kind === call.receiver?.kind;
}

function isSelf(receiver: Node | null): receiver is null {
  return receiver === null || receiver.kind === "self";
}
