// Reading other files is the dearest part of finding a file's faults. Nearly every fault involves a change to an object,
// so only the names that may lead to one are looked up.

import { countBefore } from "../syntax/patches";
import type { Argument, Call, Constant, Node, Program, Span } from "../syntax/tree";
import { fillsWithOne, type Flows } from "./flows";
import { groupBy } from "./group-by";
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

/** In nodes. */
const SMALL_FILE = 200;

/** In nodes. */
const LONG_SCRIPT = 2_000;

/** Null for everything, in a script whose run we can follow. */
export function leadsOf(program: Program, flows: Flows, neighbours: Neighbours): Leads | null {
  const isShortScript = neighbours.own.outline.isScript && neighbours.own.outline.size <= LONG_SCRIPT;
  if (isShortScript && !isSuite(program, (name) => neighbours.mayDeclare(name))) return null;
  return new Inquiry(program, flows, neighbours).leads();
}

/** Widens the search from a file's own changes to the calls by which other files may do harm. */
class Inquiry {
  private readonly relatives: readonly ProjectFile[];
  private readonly search: Search;
  private readonly inspected: Span[] = [];
  private readonly families = new Map<string, ProjectFile[]>();

  constructor(
    private readonly program: Program,
    private readonly flows: Flows,
    private readonly neighbours: Neighbours,
  ) {
    this.relatives = relativesOf(neighbours);
    this.search = flows.searchFromChanges();
  }

  leads(): Leads {
    const { flows, search, relatives, inspected } = this;
    for (const macro of relatives.length > 0 ? flows.macros : [])
      if (this.may("changeState", macro)) this.inspect(macro);
    for (const name of flows.classVariables()) search.inherited.add(name.slice(1));
    this.inspectLocalObjects();
    this.inspectSupers();
    this.inspectKeepers();
    this.inspectArguments();
    this.inspectWalks();
    this.followEarlierCommands();
    const { constants, calls, givers, feeds } = search;
    return {
      constants,
      calls,
      inspected,
      givers,
      feeds,
      inherited: inheritedOf(this.neighbours, flows, search, relatives),
    };
  }

  /** All that happens to such an object is in sight, which is worth the reading of a small class. */
  private inspectLocalObjects(): void {
    for (const made of this.flows.localObjects) {
      const bodies = made.receiver?.kind === "constant" ? this.neighbours.namesakesOf(made.receiver.name) : [];
      if (bodies.length > 0 && bodies.every(({ file }) => file.outline.size <= SMALL_FILE)) this.inspect(made);
    }
  }

  private inspectSupers(): void {
    const { flows, search } = this;
    for (const call of flows.supers) {
      const name = flows.superNameOf(call);
      const mayHarm = this.relatives.some(({ outline }) => outline.changeArguments.includes(name));
      if (!mayHarm || !call.args.some((it) => flows.mayBeShared(it))) continue;
      this.inspected.push(call);
      search.inherited.add(name);
      for (const argument of call.args) search.follow(argument, "itself");
    }
  }

  /** An object that keeps a constant may change it later, and a mixin the one default of a hash that we make. */
  private inspectKeepers(): void {
    const { flows, program } = this;
    const keepers = new Set<string>();
    for (const call of flows.callsOf("initialize")) {
      const klass = call.receiver?.kind === "constant" && call.args.some(isValueConstant) ? call.receiver.name : null;
      if (klass === null || !this.familyOf(klass).some(({ outline }) => outline.changeState.length > 0)) continue;
      keepers.add(klass);
      this.inspectWithArguments(call);
    }
    const hasDefault = this.relatives.length > 0 && program.calls.some(fillsWithOne);
    for (const call of hasDefault || keepers.size > 0 ? program.calls : []) {
      const { receiver } = call;
      if (!(isSelf(receiver) ? hasDefault : keepers.size > 0) || !this.may("changeState", call)) continue;
      if (isSelf(receiver) || flows.classesBehind(receiver).some((name) => keepers.has(name))) this.inspect(call);
    }
  }

  private inspectArguments(): void {
    for (const call of this.program.calls) {
      if (fillsWithOne(call)) this.search.follow(call.args.at(-1), "inside");
      else if (!call.args.every(isImmediate) && this.mayHarmArgument(call)) this.inspectWithArguments(call);
    }
  }

  /** A method may also keep a constant's collection, or pass it on to one that changes it. */
  private mayHarmArgument(call: Call): boolean {
    const { flows } = this;
    const { receiver, args } = call;
    if (this.may("changeArguments", call))
      return args.some((it) => flows.mayBeShared(it) || flows.isWrittenOptions(it));
    return (isSelf(receiver) || receiver.kind === "constant") && args.some((it) => isCollection(flows, it));
  }

  private inspectWalks(): void {
    const { walks } = this.flows;
    for (const call of walks.length > 0 ? this.program.calls : []) {
      const walk = this.neighbours.mayDo("changeState", calledName(call)) && walks.find((it) => isWalkOver(it, call));
      if (!walk || !this.may("changeState", call)) continue;
      this.inspect(call);
      this.search.follow(walk.receiver, "itself");
    }
  }

  /** `Config.reset` may replace what a `Config.options` later in the method gives, and so may `Config.edit { … }`. */
  private followEarlierCommands(): void {
    const { calls } = this.search;
    const inOrder = [...calls].sort((a, b) => a.start - b.start);
    const sources = groupBy(inOrder, ({ receiver, name }) =>
      receiver?.kind === "constant" && name !== "new" ? receiver.name : null,
    );
    for (const { call, klass, def } of this.flows.commands) {
      const later = sources.get(klass) ?? [];
      if (countBefore(later, call.start + 1) < countBefore(later, def.end)) calls.add(call);
    }
  }

  private inspectWithArguments(call: Call): void {
    this.inspect(call);
    for (const argument of call.args) this.search.follow(argument, "itself");
  }

  private inspect(call: Call): void {
    const { search } = this;
    search.calls.add(call);
    this.inspected.push(call);
    if (!isSelf(call.receiver)) search.follow(call.receiver, "inside");
    else if (this.flows.resultsOf(call.name).length === 0) search.inherited.add(call.name);
  }

  private may(summary: keyof Summaries, call: Call): boolean {
    const { receiver, name } = call;
    const method = calledName(call);
    if (!this.neighbours.mayDo(summary, method)) return false;
    const has = ({ outline }: ProjectFile): boolean => outline[summary].includes(method);
    if (isSelf(receiver)) return this.relatives.some(has) || this.neighbours.definerOf(name) !== null;
    return this.flows.classesBehind(receiver).some((klass) => this.familyOf(klass).some(has));
  }

  private familyOf(name: string): ProjectFile[] {
    let family = this.families.get(name);
    if (!family) this.families.set(name, (family = withAncestors(this.neighbours, [name])));
    return family;
  }
}

function inheritedOf(
  neighbours: Neighbours,
  flows: Flows,
  search: Search,
  relatives: readonly ProjectFile[],
): Set<string> {
  const has = (...wanted: string[]): boolean =>
    relatives.some((file) => wanted.some((spelling) => spellingsIn(neighbours, file).has(spelling)));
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

function isImmediate({ kind }: Argument): boolean {
  return kind === "symbol" || kind === "number" || kind === "nil" || kind === "true" || kind === "false";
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
