// What a file's text says of where its objects go, with no regard to order. It only decides which methods and other
// files are worth evaluating, and no verdict or warning rests on it.

import { changesReceiver, isWriter } from "../models/method-facts";
import { forEachChild, type Part } from "../syntax/children";
import { EMPTY } from "../syntax/lower/lists";
import type {
  Argument,
  Assign,
  Block,
  Call,
  Def,
  Local,
  ModuleDefinition,
  Node,
  OperatorAssign,
  Program,
  Scope,
  Sequence,
  Span,
  Super,
  Target,
} from "../syntax/tree";
import { handoversIn, type Handovers } from "./handovers";
import { calledName, mixesIn, symbolIn } from "./names";
import { Glance, Search } from "./search";

/** A value that a name is given. */
interface Source {
  readonly value: Argument;
  /** The name gets something out of the value. */
  readonly picked: boolean;
}

export class Flows {
  /** Each call and assignment that may change its receiver, with the method that it lies in. */
  readonly changed: { readonly receiver: Node; readonly name: string; readonly def: Def | null }[] = [];
  readonly assignments: Assign[] = [];
  readonly blocks: Block[] = [];
  /** What its classes inherit from and mix in. */
  readonly ancestors: Argument[] = [];
  /** The calls on `self` outside any method, such as a class's macros. */
  readonly macros: Call[] = [];
  /** Those of its classes, methods and blocks. */
  readonly locals: Local[] = [];
  readonly classNames: string[] = [];
  /** Calls with a receiver that stand as statements, other than as a method's last. */
  readonly statements: Call[] = [];
  /** Those of them in a method that are made on a constant, and any other such call that has a block. */
  readonly commands: { readonly call: Call; readonly klass: string; readonly def: Def }[] = [];
  /** Calls with a receiver whose value may go unused: all but the operands of calls, literals and assignments. */
  readonly looseCalls: Call[] = [];
  /** Changes that name no receiver, and assignments to class variables. */
  readonly changesOfSelf: Node[] = [];
  /** Each `new` whose object a method keeps in a local, or at once gives a block. */
  readonly localObjects: Call[] = [];
  /** The calls of `each` and its kin that have a receiver and a block. */
  readonly walks: Call[] = [];
  /** Each `super` that is given arguments. */
  readonly supers: Super[] = [];
  /** The `to:` of each method that `delegate` makes. */
  readonly delegates = new Map<string, Node>();
  private readonly sources = new Map<Local | string, Source[]>();
  private readonly results = new Map<string, Node[]>();
  private readonly defs = new Map<Scope, Def>();
  private readonly callsByName = new Map<string, Call[]>();
  private readonly shared = new Map<Argument | Local, boolean>();
  private readonly classes = new Map<Node | Local | string, readonly string[]>();
  /** The `table.at(key)` of `table.at(key).count += 1`, which may be one default for all keys. */
  private readonly updatedEntries: Node[] = [];
  /** The plain name of the class that each `initialize` lies in. */
  private readonly initializers = new Map<Def, string>();
  private readonly initialized = new Set<string>();
  private readonly handovers = new Map<Local, Handovers>();
  private def: Def | null = null;

  readonly frozenStrings: boolean;
  private readonly definitions: readonly Def[];

  constructor(program: Program) {
    this.frozenStrings = program.frozenStrings;
    this.definitions = program.definitions;
    this.visit(program.body, false);
  }

  private visit(part: Part, isOperand: boolean): void {
    const { def } = this;
    const { kind } = part;
    if (kind === "call") {
      this.noteCall(part);
      if (part.receiver && !isOperand) this.looseCalls.push(part);
    } else if (kind === "sequence") this.noteStatements(part);
    else if (kind === "assign") {
      this.assignments.push(part);
      this.noteAssignment(part.target, part.value, false);
    } else if (kind === "def") this.noteDef(part);
    else if (kind === "block") this.noteBlock(part);
    else if (kind === "operatorAssign") this.noteUpdate(part);
    else if (kind === "return" && def && part.value) add(this.results, def.name, part.value);
    else if (kind === "super" && !part.implicit) this.supers.push(part);
    else if (kind === "class") this.noteClass(part);
    else if (kind === "for") this.noteAssignment(part.target, part.collection, true);
    forEachChild(part, HAS_OPERANDS.has(kind) ? this.visitOperand : this.visitOther);
    this.def = def;
  }

  private readonly visitOperand = (part: Part): void => this.visit(part, true);
  private readonly visitOther = (part: Part): void => this.visit(part, false);

  private noteUpdate({ target, value }: OperatorAssign): void {
    if (target.kind === "callTarget" && target.receiver.kind === "call" && target.receiver.args.length > 0)
      this.updatedEntries.push(target.receiver);
    this.noteAssignment(target, value, false);
  }

  private noteBlock(block: Block): void {
    this.blocks.push(block);
    this.noteLocals(block.scope);
  }

  private noteLocals({ locals }: Scope): void {
    for (const local of locals) this.locals.push(local);
  }

  private noteStatements(sequence: Sequence): void {
    const { statements } = sequence;
    const givesResult = sequence === this.def?.body && !this.def.name.startsWith("initialize") && !isSetter(this.def);
    const result = givesResult ? statements[statements.length - 1] : null;
    for (const statement of statements) {
      const node = statement.kind === "if" ? (statement.whenTrue ?? statement.whenFalse) : statement;
      if (node?.kind !== "call" || !node.receiver) continue;
      if (statement !== result) this.statements.push(node);
      if (this.def && node.receiver.kind === "constant" && (statement !== result || node.block))
        this.commands.push({ call: node, klass: node.receiver.name, def: this.def });
    }
  }

  private noteClass({ superclass, scope, path, body }: ModuleDefinition): void {
    for (const it of body.statements) {
      if (it.kind !== "def" || it.name !== "initialize") continue;
      this.initializers.set(it, path.name);
      this.initialized.add(path.name);
    }
    if (superclass) this.ancestors.push(superclass);
    this.noteLocals(scope);
    this.classNames.push(path.name);
  }

  private noteDef(def: Def): void {
    this.def = def;
    this.noteLocals(def.scope);
    add(this.results, def.name, def.body);
    this.defs.set(def.scope, def);
    for (const { variable, fallback } of def.parameters.optional) this.noteAssignment(variable, fallback, false);
    for (const { variable, fallback } of def.parameters.keywords) {
      if (fallback) this.noteAssignment(variable, fallback, false);
    }
  }

  private noteCall(call: Call): void {
    const { receiver, name, args, block } = call;
    if (args.length > 0) add(this.callsByName, calledName(call), call);
    if (!receiver && mixesIn(call)) this.ancestors.push(...args);
    else if (!receiver && !this.def) this.macros.push(call);
    if (name === "delegate" && !receiver) this.noteDelegation(args);
    // Only a set merges an array, and it does so in place.
    if (
      isChanging(SENDS.has(name) ? (symbolIn(args[0]) ?? "") : name) ||
      (name === "merge" && args[0]?.kind === "array")
    ) {
      if (receiver) this.changed.push({ receiver, name, def: this.def });
      else this.changesOfSelf.push(call);
    }
    if (!block) return;
    if (receiver && name.startsWith("each")) this.walks.push(call);
    if (receiver && block.kind === "blockPass" && isChanging(symbolIn(block.value) ?? ""))
      this.changed.push({ receiver: call, name, def: this.def });
    if (block.kind !== "block") return;
    if (receiver?.kind === "call" && receiver.name === "new") this.localObjects.push(receiver);
    for (const local of block.scope.locals) {
      if (local.role !== "parameter") continue;
      if (receiver) add(this.sources, local, { value: receiver, picked: name !== "tap" && name !== "then" });
      if (args[0]) add(this.sources, local, { value: args[0], picked: false });
    }
  }

  private noteDelegation(args: readonly Argument[]): void {
    const options = args.at(-1);
    const to =
      options?.kind === "hash" ? options.entries.find((it) => "key" in it && symbolIn(it.key) === "to") : undefined;
    for (const name of args.map(symbolIn)) if (to && name !== null) this.delegates.set(name, to.value);
  }

  private noteAssignment(target: Target, value: Node, picked: boolean): void {
    if (target.kind === "local" && value.kind === "call" && value.name === "new") this.localObjects.push(value);
    if (target.kind === "classVariable") this.changesOfSelf.push(target);
    if (target.kind === "callTarget") {
      this.changed.push({ receiver: target.receiver, name: `${target.name}=`, def: this.def });
      if (target.receiver.kind === "self") add(this.sources, `@${target.name}`, { value, picked });
    } else if (target.kind === "destructure") {
      for (const part of [...target.before, ...target.after]) this.noteAssignment(part, value, true);
    } else add(this.sources, target.kind === "local" ? target.local : target.name, { value, picked });
  }

  /** As far as a short search shows. */
  mayBeShared(argument: Argument): boolean {
    const key = argument.kind === "local" ? argument.local : argument;
    let known = this.shared.get(key);
    if (known === undefined) this.shared.set(key, (known = new Glance(this, argument, "itself").meetsShared));
    return known;
  }

  /** A local that is given a hash with entries, and may serve several calls. */
  isWrittenOptions(argument: Argument): boolean {
    const value = argument.kind === "local" ? this.sourcesOf(argument.local)[0]?.value : undefined;
    return value?.kind === "hash" && value.entries.length > 0;
  }

  /** The plain names of the constants from which it may come, as an object comes from its class. */
  classesBehind(node: Node): readonly string[] {
    if (node.kind === "constant") return [node.name];
    const key = node.kind === "local" ? node.local : node.kind === "instanceVariable" ? node.name : node;
    let known = this.classes.get(key);
    if (!known) this.classes.set(key, (known = new Glance(this, node, "inside").constants));
    return known;
  }

  /** From every change but a call of a writer, which an object with writers expects. */
  searchFromChanges(): Search {
    const search = new Search(this);
    for (const { receiver, name } of this.changed) if (!isWriter(name)) search.follow(receiver, "itself");
    for (const receiver of this.updatedEntries) search.follow(receiver, "itself");
    return search;
  }

  /** Those that a macro's symbols or a `def` may make. */
  methodNames(): Set<string> {
    const names = new Set(this.results.keys());
    for (const { args } of this.macros) for (const name of args.map(symbolIn)) if (name !== null) names.add(name);
    return names;
  }

  sourcesOf(name: Local | string): readonly Source[] {
    return this.sources.get(name) ?? EMPTY;
  }

  resultsOf(method: string): readonly Node[] {
    return this.results.get(method) ?? EMPTY;
  }

  methodOf({ role, scope }: Local): Def | undefined {
    return role === "parameter" ? this.defs.get(scope) : undefined;
  }

  /** Those that it assigns, which an ancestor may have already. */
  classVariables(): string[] {
    return [...new Set(this.changesOfSelf.flatMap((it) => (it.kind === "classVariable" ? it.name : [])))];
  }

  superNameOf({ start }: Span): string {
    return this.definitions.findLast((def) => def.start <= start && start < def.end)?.name ?? "";
  }

  handoversTo(parameter: Local, def: Def): Handovers {
    let known = this.handovers.get(parameter);
    if (!known) this.handovers.set(parameter, (known = handoversIn(this.callersOf(def), parameter, def)));
    return known;
  }

  /** Those of its name, less each `new` of a class that has another `initialize` and does not inherit this one. */
  private callersOf(def: Def): readonly Call[] {
    const calls = this.callsOf(def.name);
    const klass = this.initializers.get(def);
    if (klass === undefined || this.ancestors.some((it) => it.kind === "constant" && it.name === klass)) return calls;
    return calls.filter(
      ({ receiver: it }) => it?.kind !== "constant" || it.name === klass || !this.initialized.has(it.name),
    );
  }

  callsOf(method: string): readonly Call[] {
    return this.callsByName.get(method) ?? EMPTY;
  }
}

/** They use the values of all their parts. */
const HAS_OPERANDS = new Set<Part["kind"]>([
  "call",
  "string",
  "symbol",
  "constant",
  "array",
  "hash",
  "assign",
  "operatorAssign",
]);

const SENDS = new Set(["try", "try!", "send", "public_send"]);

/** `Hash.new(x)` and `Array.new(n, x)` put one object in many places. */
export function fillsWithOne({ name, receiver, args }: Call): boolean {
  if (name !== "new" || receiver?.kind !== "constant") return false;
  return (receiver.name === "Hash" && args.length > 0) || (receiver.name === "Array" && args.length > 1);
}

function isSetter({ name }: Def): boolean {
  return name.endsWith("=");
}

function isChanging(name: string): boolean {
  return changesReceiver(name) || (name.length > 1 && name.endsWith("!"));
}

function add<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
