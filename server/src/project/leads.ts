// Reading other files is the dearest part of finding a file's faults. Nearly every fault involves a change to an object,
// so only the names that may lead to one are looked up.

import type { Argument, Call, Constant, Node, Program, Span } from "../syntax/tree";
import { fillsWithOne, type Flows } from "./flows";
import { calledName, isValueConstant } from "./names";
import type { Neighbours } from "./neighbours";
import type { ProjectFile } from "./project";
import { relativesOf, spellingsIn, withAncestors } from "./relatives";
import { isSuite } from "./script";
import type { Search } from "./search";
import type { Summaries } from "./summaries";

export interface Leads {
  readonly constants: ReadonlySet<Constant>;
  readonly calls: ReadonlySet<Call>;
  /** Those of the calls that may do harm themselves. */
  readonly inspected: readonly Span[];
  /** The file's own methods and assignments that give those calls their objects. */
  readonly givers: ReadonlySet<string>;
  readonly feeds: readonly Span[];
  /** Methods and instance variables, without their `@`, that the file's classes may get from other files. */
  readonly inherited: ReadonlySet<string>;
}

/** In characters. */
const SMALL_FILE = 2_000;

/** In characters. */
const LONG_SCRIPT = 20_000;

/** Null for everything, in a script whose run we can follow. */
export function leadsOf(program: Program, flows: Flows, neighbours: Neighbours): Leads | null {
  const isShortScript = neighbours.own.outline.isScript && program.text.length <= LONG_SCRIPT;
  if (isShortScript && !isSuite(program, (name) => neighbours.mayDeclare(name))) return null;
  const relatives = relativesOf(neighbours);
  const families = new Map<string, ProjectFile[]>();
  const familyOf = (name: string): ProjectFile[] => {
    const family = families.get(name) ?? withAncestors(neighbours, [name]);
    families.set(name, family);
    return family;
  };
  const may = (summary: keyof Summaries, call: Call): boolean => {
    const { receiver, name } = call;
    const method = calledName(call);
    if (!neighbours.mayDo(summary, method)) return false;
    const has = ({ outline }: ProjectFile): boolean => outline[summary].includes(method);
    if (isSelf(receiver)) return relatives.some(has) || neighbours.definerOf(name) !== null;
    return flows.classesBehind(receiver).some((name) => familyOf(name).some(has));
  };
  // A method may also keep a constant's collection, or pass it on to one that changes it.
  const mayHarmArgument = (call: Call): boolean =>
    may("changeArguments", call)
      ? call.args.some((it) => flows.mayBeShared(it) || flows.isWrittenOptions(it))
      : (isSelf(call.receiver) || call.receiver.kind === "constant") && call.args.some((it) => isCollection(flows, it));
  const search = flows.searchFromChanges();
  const inspected: Span[] = [];
  const inspect = (call: Call): void => {
    search.calls.add(call);
    inspected.push(call);
    if (!isSelf(call.receiver)) search.follow(call.receiver, "inside");
    else if (flows.resultsOf(call.name).length === 0) search.inherited.add(call.name);
  };

  for (const macro of relatives.length > 0 ? flows.macros : []) if (may("changeState", macro)) inspect(macro);
  for (const name of flows.classVariables()) search.inherited.add(name.slice(1));
  // All that happens to such an object is in sight, which is worth the reading of a small class.
  for (const made of flows.localObjects) {
    const bodies = made.receiver?.kind === "constant" ? neighbours.namesakesOf(made.receiver.name) : [];
    if (bodies.length > 0 && bodies.every(({ file }) => file.text.length <= SMALL_FILE)) inspect(made);
  }
  for (const call of flows.supers) {
    const name = flows.superNameOf(call);
    const mayHarm = relatives.some(({ outline }) => outline.changeArguments.includes(name));
    if (!mayHarm || !call.args.some((it) => flows.mayBeShared(it))) continue;
    inspected.push(call);
    search.inherited.add(name);
    for (const argument of call.args) search.follow(argument, "itself");
  }
  // An object that keeps a constant may change it later, and a mixin the one default of a hash that we make.
  const keepers = new Set<string>();
  for (const call of flows.callsOf("initialize")) {
    const klass = call.receiver?.kind === "constant" && call.args.some(isValueConstant) ? call.receiver.name : null;
    if (klass === null || !familyOf(klass).some(({ outline }) => outline.changeState.length > 0)) continue;
    keepers.add(klass);
    inspect(call);
    for (const argument of call.args) search.follow(argument, "itself");
  }
  const hasDefault = relatives.length > 0 && program.calls.some(fillsWithOne);
  const mayHarmKept = (call: Call): boolean =>
    (isSelf(call.receiver) ? hasDefault : keepers.size > 0) &&
    may("changeState", call) &&
    (isSelf(call.receiver) || flows.classesBehind(call.receiver).some((name) => keepers.has(name)));
  const { walks } = flows;
  for (const call of program.calls) {
    const { args } = call;
    if (mayHarmKept(call)) inspect(call);
    if (fillsWithOne(call)) {
      search.follow(args.at(-1), "inside");
    } else if (args.length > 0 && mayHarmArgument(call)) {
      inspect(call);
      for (const argument of args) search.follow(argument, "itself");
    }
    const mayChange = walks.length > 0 && neighbours.mayDo("changeState", calledName(call));
    const walk = mayChange && walks.find((it) => isWalkOver(it, call));
    if (!walk || !may("changeState", call)) continue;
    inspect(call);
    search.follow(walk.receiver, "itself");
  }
  followSiblings(flows, search);
  return {
    constants: search.constants,
    calls: search.calls,
    inspected,
    givers: search.givers,
    feeds: search.feeds,
    inherited: inheritedOf(flows, search, relatives),
  };
}

/** `Config.reset` may replace what a `Config.options` later in the method gives, and so may `Config.edit { … }`. */
function followSiblings(flows: Flows, search: Search): void {
  const classOf = ({ receiver }: Call): string | null => (receiver?.kind === "constant" ? receiver.name : null);
  const sources = [...search.calls].filter((call) => classOf(call) !== null && call.name !== "new");
  for (const { call, def } of sources.length > 0 ? flows.commands : []) {
    const isLater = (it: Call): boolean => call.start < it.start && it.start < def.end && classOf(it) === classOf(call);
    if (sources.some(isLater)) search.calls.add(call);
  }
}

function inheritedOf(flows: Flows, search: Search, relatives: readonly ProjectFile[]): Set<string> {
  const has = (...wanted: string[]): boolean =>
    relatives.some((file) => wanted.some((spelling) => spellingsIn(file).has(spelling)));
  const inherited = [...search.inherited].filter((name) => has(`@${name}`, `:${name}`, `def ${name}`));
  // `total = 0` that is never read, or `total += 1` before any `total =`, may have been meant for an inherited writer.
  const unread = flows.locals
    .filter(({ role, reads, writes }) => role === "variable" && (reads[0] ?? writes[0])?.start === writes[0]?.start)
    .filter(({ name }) => has(`:${name}`, `def ${name}=`));
  const names = new Set([...inherited, ...unread.map(({ name }) => name)]);
  // A bare constant may be an ancestor's too.
  const isAncestors = (name: string): boolean =>
    relatives.some(({ outline }) => outline.declarations.some((it) => it.name === name && it.kind === "constant"));
  for (const { name, owner } of search.constants) if (!owner && isAncestors(name)) names.add(name);
  if (names.size > 0) for (const ancestor of flows.ancestors) search.follow(ancestor, "itself");
  return names;
}

/** A constant that the file gives an array or a hash. */
function isCollection(flows: Flows, argument: Argument): boolean {
  if (argument.kind === "hash" && !argument.braces)
    return argument.entries.some(({ value }) => isCollection(flows, value));
  const value = argument.kind === "constant" ? flows.sourcesOf(argument.name)[0]?.value : undefined;
  const made = value?.kind === "call" && value.name === "freeze" ? value.receiver : value;
  return made?.kind === "array" || made?.kind === "hash";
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
