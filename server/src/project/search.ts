// Traces expressions back to where their objects may come from, through the names of one file.

import type { Argument, Call, Constant, Def, Local, Node } from "../syntax/tree";
import type { Flows } from "./flows";
import { namesValue, symbolIn } from "./names";

/** The object itself, or also anything inside it. */
export type Reach = "itself" | "inside";

/** Gives a new object, which may hold what its receiver or arguments held. */
const COPIES = new Set(
  `new dup clone + - * & | merge map collect flat_map filter_map select filter reject sort sort_by uniq compact reverse
   take drop except slice values flatten zip group_by partition transform_values transform_keys invert`.split(/\s+/),
);

/** Gives nothing that anybody else holds. */
const MAKES_OWN = new Set(
  `deep_dup keys split chars lines bytes scan join inspect strip lstrip rstrip chomp sub gsub tr upcase downcase b % pack
   encode read readlines gets open to_sym to_i size length count`.split(/\s+/),
);

/** What they give may be, or hold, their last argument. */
const PASSES_ON = new Set(
  "new + | merge fetch Array wrap each_with_object inject reduce reverse_merge deep_merge with_defaults".split(" "),
);

/** A chain of assignments may be as long as the file, and the stack is not. */
const MAX_DEPTH = 200;

/** How many expressions an argument or a receiver is traced back through. */
const GLANCE_STEPS = 24;

/** The tracing itself. What it meets on the way is for its subclasses to keep. */
abstract class Tracing {
  /** They may be a constant, a frozen object, a field, an element, or what a class hands out. */
  meetsShared = false;
  private followed: Map<Local | string, Reach> | null = null;
  private depth = 0;

  constructor(
    protected readonly flows: Flows,
    protected steps: number,
  ) {}

  protected abstract meetConstant(constant: Constant): void;
  protected abstract followHandovers(parameter: Local, def: Def, reach: Reach): void;
  protected meetCall?(call: Call): void;
  protected meetGiver?(method: string): void;
  protected meetFeed?(value: Argument): void;
  protected meetInherited?(name: string): void;

  follow(node: Argument | null | undefined, reach: Reach): void {
    if (!node || this.depth >= MAX_DEPTH || this.steps-- <= 0) return;
    this.depth++;
    if (node.kind === "call") this.followCall(node, reach);
    else if (node.kind === "local") this.followLocal(node.local, reach);
    else if (node.kind === "instanceVariable" || node.kind === "classVariable") this.followField(node.name, reach);
    else if (node.kind === "global") this.followName(node.name, reach);
    else if (node.kind === "super") this.meetInherited?.(this.flows.superNameOf(node));
    else if (node.kind === "string") this.meetsShared ||= this.flows.frozenStrings;
    else if (node.kind === "sequence") this.follow(node.statements.at(-1), reach);
    else if (node.kind === "constant") {
      this.meetsShared ||= namesValue(node.name);
      this.meetConstant(node);
      this.followName(node.name, reach);
    } else for (const part of valuesOf(node, reach)) this.follow(part, reach);
    this.depth--;
  }

  private followCall(call: Call, reach: Reach): void {
    const { receiver, name, args, block } = call;
    if (MAKES_OWN.has(name) || (reach === "itself" && COPIES.has(name))) return;
    this.meetCall?.(call);
    this.meetsShared ||= name === "freeze" || name === "[]" || receiver?.kind === "constant";
    const results = this.flows.resultsOf(name);
    const isOnSelf = !receiver || receiver.kind === "self" || (receiver.kind === "call" && receiver.name === "class");
    if (results.length > 0 && (isOnSelf || receiver.kind === "constant") && this.isNew(`def ${name}`, reach)) {
      this.meetGiver?.(name);
      for (const result of results) this.follow(result, reach);
    }
    // What a copy of `self` holds depends on the rest of its class.
    if (isOnSelf && (name === "dup" || name === "clone")) this.meetInherited?.("initialize");
    if (!isOnSelf) this.follow(receiver, "inside");
    else if (results.length === 0) this.followField(`@${name}`, reach);
    if (isOnSelf && this.flows.delegates.size > 0) this.followDelegate(this.flows.delegates.get(name));
    if (PASSES_ON.has(name)) this.follow(args.at(-1), reach);
    if (block?.kind === "block") this.follow(block.body, reach);
  }

  private followDelegate(to: Node | undefined): void {
    const name = symbolIn(to)?.replace(/^@/, "");
    if (name === undefined) this.follow(to, "inside");
    else if (this.isNew(`def ${name}`, "inside")) {
      this.followField(`@${name}`, "inside");
      for (const result of this.flows.resultsOf(name)) this.follow(result, "inside");
    }
  }

  private followLocal(local: Local, reach: Reach): void {
    const def = this.followName(local, reach) ? this.flows.methodOf(local) : undefined;
    if (def) this.followHandovers(local, def, reach);
  }

  private followField(name: string, reach: Reach): void {
    if (this.flows.sourcesOf(name).length === 0) {
      this.meetInherited?.(name.slice(name.startsWith("@@") ? 2 : 1));
      return;
    }
    this.meetsShared = true;
    this.followName(name, reach);
  }

  private followName(name: Local | string, reach: Reach): boolean {
    if (!this.isNew(name, reach)) return false;
    for (const { value, picked } of this.flows.sourcesOf(name)) {
      if (typeof name === "string") this.meetFeed?.(value);
      this.follow(value, picked ? "inside" : reach);
    }
    return true;
  }

  private isNew(name: Local | string, reach: Reach): boolean {
    this.followed ??= new Map();
    const before = this.followed.get(name);
    if (before === "inside" || before === reach) return false;
    this.followed.set(name, reach);
    return true;
  }
}

/** A short search from one expression. A file takes hundreds of these, so it keeps little. */
export class Glance extends Tracing {
  /** By their plain names. */
  readonly constants: string[] = [];

  constructor(flows: Flows, node: Argument, reach: Reach) {
    super(flows, GLANCE_STEPS);
    this.follow(node, reach);
  }

  protected meetConstant({ name }: Constant): void {
    if (!this.constants.includes(name)) this.constants.push(name);
  }

  protected followHandovers(parameter: Local, def: Def, reach: Reach): void {
    for (const { given } of this.flows.handoversTo(parameter, def).locals) {
      if (this.steps <= 0) return;
      this.follow(given, reach);
    }
  }
}

/** What the expressions that it is given may have come from. */
export class Search extends Tracing {
  /** What they may have come from in other methods: the values of instance variables, and arguments. */
  readonly feeds: Argument[] = [];
  /** The methods whose results they may be. */
  readonly givers = new Set<string>();
  readonly constants = new Set<Constant>();
  readonly calls = new Set<Call>();
  /** The methods whose parameters they may be. */
  readonly takers = new Set<string>();
  /** An instance variable or a method of `self` that the file does not define, or `super`. */
  readonly inherited = new Set<string>();

  constructor(flows: Flows) {
    super(flows, Infinity);
  }

  protected meetConstant(constant: Constant): void {
    this.constants.add(constant);
  }

  protected override meetCall(call: Call): void {
    this.calls.add(call);
  }

  protected override meetGiver(method: string): void {
    this.givers.add(method);
  }

  protected override meetFeed(value: Argument): void {
    this.feeds.push(value);
  }

  protected override meetInherited(name: string): void {
    this.inherited.add(name);
  }

  protected followHandovers(parameter: Local, def: Def, reach: Reach): void {
    const { flows } = this;
    this.takers.add(def.name);
    for (const { receiver, given } of flows.handoversTo(parameter, def).all) {
      if (flows.mayBeShared(given) || flows.isWrittenOptions(given)) {
        this.feeds.push(given);
        this.follow(receiver, "inside");
      } else if (given.kind !== "local") continue;
      this.follow(given, reach);
    }
  }
}

/** The parts whose value the expression may have, or hold. */
function valuesOf(node: Argument, reach: Reach): readonly (Argument | null | undefined)[] {
  if (node.kind === "assign") return [node.value];
  if (node.kind === "operatorAssign") {
    return [node.target.kind === "callTarget" ? node.target.receiver : node.target, node.value];
  }
  if (node.kind === "and" || node.kind === "or") return [node.left, node.right];
  if (node.kind === "if") return [node.whenTrue, node.whenFalse];
  if (node.kind === "case" || node.kind === "caseIn") return [...node.clauses.map(({ body }) => body), node.otherwise];
  if (node.kind === "begin") return [node.body, ...node.rescues.map(({ body }) => body)];
  if (node.kind === "splat") return [node.value];
  // Keywords arrive one by one.
  if (reach === "itself" && (node.kind !== "hash" || node.braces)) return [];
  return node.kind === "array" ? node.elements : node.kind === "hash" ? node.entries.map(({ value }) => value) : [];
}
