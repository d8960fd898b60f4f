// The methods that a file gives to each class and module, by `def` or by a macro, and what each inherits from.

import { changesReceiver, hasTrait } from "../models/method-facts";
import { AttachedMap } from "../syntax/attached-map";
import { forEachChild, type Part } from "../syntax/children";
import { encloses } from "../syntax/spans";
import type { Argument, Block, Call, Def, ModuleDefinition, Node, Program, Target } from "../syntax/tree";
import { lastPartOf, writtenName } from "./names";

/** `host` is the singleton of whichever class includes the module, as for a concern's `class_methods do`. */
export type Side = "instance" | "singleton" | "host";

export type Visibility = "public" | "protected" | "private";

/** Plain data with no offsets, so that most edits inside a method leave it as it was. */
export interface Member {
  /** A computed name is `*`. */
  readonly name: string;
  readonly side: Side;
  readonly visibility: Visibility;
  readonly kind: "code" | "reader" | "writer" | "alias" | "delegate";
  /** For `code`, its position among the file's routines. */
  readonly routine?: number;
  /** An accessor's `@name`, `@@name`, or `.name` for a class attribute; an alias's original; what a delegate calls on. */
  readonly target?: string;
  /** The instance variables that it assigns, each with the class of the value if the text shows one. */
  readonly assigns?: readonly (readonly [field: string, className: string | null])[];
  /** Its own text changes `self`, other than by memoising. */
  readonly writes?: true;
}

export interface ModuleMembers {
  /** The position of its declaration in the outline; -1 for the top level. */
  readonly position: number;
  /** These four have constants as they are written; "" is any other expression. */
  readonly superclass: string | null;
  readonly includes: readonly string[];
  readonly prepends: readonly string[];
  readonly extends: readonly string[];
  readonly members: readonly Member[];
  /** Its constants whose text shows the class of their value, each with that class as it is written. */
  readonly values: (readonly [constant: string, className: string])[];
}

/** Code that runs as one unit: a method, a class body or the top level, or a lambda or macro's block in one of those two. */
export interface Routine {
  readonly node: Def | Block | ModuleDefinition | Program;
  /** Null for a body or a block, and for a method of a class that has no name. */
  readonly member: Member | null;
  /** The declaration around it. */
  readonly position: number;
}

export interface FileMembers {
  readonly modules: readonly ModuleMembers[];
  readonly routines: readonly Routine[];
}

type Open<T> = { -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Open<Item>[] : T[Key] };

interface Body {
  readonly module: Record<"includes" | "prepends" | "extends", string[]> & {
    position: number;
    members: Open<Member>[];
    values: ModuleMembers["values"];
  };
  /** The last part of its class's name; null at the top level. */
  readonly className: string | null;
  readonly side: Side;
  /** False inside `Class.new do`, and wherever else we cannot tell whose methods are being defined. */
  readonly isNamed: boolean;
  visibility: Visibility | "module_function";
}

const ALWAYS_PRIVATE = new Set(["initialize_copy", "initialize_dup", "initialize_clone", "respond_to_missing?"]);

const found = new AttachedMap<Program, FileMembers>();

/** `declarations` are the nodes of the outline's declarations, by position. */
export function membersIn(program: Program, declarations: readonly (Node | null)[]): FileMembers {
  let members = found.get(program);
  if (!members) found.set(program, (members = new MemberReader(declarations).read(program)));
  return members;
}

/** What the index lists a file under, for those who ask who defines a method or who inherits from a module. */
export function memberSubjects(modules: readonly ModuleMembers[]): string[] {
  return modules.flatMap((module) => [
    ...module.members.map(({ name }) => definersSubject(name)),
    ...[module.superclass ?? [], module.includes, module.prepends, module.extends].flat().map(heirsSubject),
  ]);
}

export function definersSubject(method: string): string {
  return `def ${method}`;
}

export function heirsSubject(moduleName: string): string {
  return `< ${lastPartOf(moduleName)}`;
}

class MemberReader {
  private readonly modules: ModuleMembers[] = [];
  private readonly routines: Routine[] = [];
  private readonly positions: ReadonlyMap<Node | null, number>;

  constructor(declarations: readonly (Node | null)[]) {
    this.positions = new Map(declarations.map((node, position) => [node, position]));
  }

  read(program: Program): FileMembers {
    this.open(program, -1, null, true);
    const saysAnything = (it: ModuleMembers): boolean =>
      it.superclass !== null ||
      it.members.length + it.values.length + it.includes.length + it.prepends.length + it.extends.length > 0;
    return { modules: this.modules.filter(saysAnything), routines: this.routines };
  }

  private open(node: ModuleDefinition | Program, position: number, parent: Node | null, isNamed: boolean): void {
    const module = {
      position,
      superclass: parent && constantIn(parent),
      includes: [],
      prepends: [],
      extends: [],
      members: [],
      values: [],
    };
    if (isNamed) this.modules.push(module);
    this.routines.push({ node, member: null, position });
    const className = "path" in node ? node.path.name : null;
    this.visit(node.body, { module, className, side: "instance", isNamed, visibility: "public" });
  }

  private visit(part: Part, body: Body): void {
    const inside = (inner: Body): void => forEachChild(part, (child) => this.visit(child, inner));
    if (part.kind === "class" || part.kind === "module") {
      const position = this.positions.get(part);
      this.open(part, position ?? body.module.position, part.superclass, position !== undefined);
    } else if (part.kind === "singletonClass") {
      inside({
        ...body,
        side: singletonSide(body),
        isNamed: body.isNamed && isOwnClass(part.of, body),
        visibility: "public",
      });
    } else if (part.kind === "def") {
      const isNamed = body.isNamed && (!part.singleton || isOwnClass(part.singleton, body));
      const own: Body = { ...body, side: singletonSide(body), isNamed, visibility: "public" };
      this.addCode(part, part.name, part.singleton ? own : body);
    } else if (part.kind === "lambda") {
      this.addCode(part.block, "*", { ...body, isNamed: false });
    } else if (part.kind === "alias") {
      add(body, { name: part.name, kind: "alias", target: part.original });
    } else if (part.kind === "call" && (!part.receiver || isSelf(part.receiver))) {
      this.visitMacro(part, body);
    } else {
      const className = part.kind === "assign" && body.isNamed ? classOfLiteral(part.value) : null;
      if (className && part.kind === "assign" && part.target.kind === "constant" && !part.target.owner)
        body.module.values.push([part.target.name, className]);
      inside(part.kind === "block" ? { ...body, isNamed: false } : body);
    }
  }

  private visitMacro(call: Call, body: Body): void {
    const { name, args, block } = call;
    const names = args.flatMap((argument) => nameIn(argument) ?? []);
    const code = block?.kind === "block" ? block : null;
    for (const argument of args) if (argument.kind !== "splat") this.visit(argument, body);
    if (code && (name === "define_method" || name === "define_singleton_method")) {
      this.addCode(code, names[0] ?? "*", name === "define_method" ? body : { ...body, side: singletonSide(body) });
    } else if (code && code.parameters.required.length > 0 && name !== "included") {
      this.addCode(code, "*", { ...body, isNamed: false });
    } else if (code) {
      const isConcern = name === "included" || name === "class_methods";
      const side = name === "class_methods" ? "host" : body.side;
      this.visit(code.body, { ...body, side, isNamed: body.isNamed && isConcern, visibility: "public" });
    } else if (name === "include" || name === "prepend" || name === "extend") {
      const list = body.module[body.side === "instance" ? (`${name}s` as const) : "extends"];
      if (body.isNamed) list.push(...args.map((it) => (it.kind === "self" ? "self" : constantIn(it))));
    } else if (name === "private" || name === "protected" || name === "public" || name === "module_function") {
      if (args.length === 0) body.visibility = name;
      for (const member of named(body, names, body.side)) setVisibility(body, member, name);
    } else if (name === "private_class_method") {
      for (const member of named(body, names, "singleton")) member.visibility = "private";
    } else {
      addGenerated(body, call, names);
    }
  }

  private addCode(node: Def | Block, name: string, body: Body): void {
    const nested: (Def | Block)[] = [];
    const member = add(body, { name, kind: "code", routine: this.routines.length, ...fieldsOf(node, nested) });
    this.routines.push({ node, member, position: body.module.position });
    for (const it of nested) this.addCode(it, it.kind === "def" ? it.name : "*", { ...body, isNamed: false });
  }
}

function addGenerated(body: Body, { name: macro, args }: Call, names: readonly string[]): void {
  const [first = "", second = ""] = names;
  const accessors = (on: Body, sigil: string, kinds: string): void => {
    for (const name of names) {
      if (kinds !== "writer") add(on, { name, kind: "reader", target: sigil + name });
      if (kinds !== "reader") add(on, { name: `${name}=`, kind: "writer", target: sigil + name });
    }
  };
  const [, level, kinds = ""] = /^([cm]?)attr_(reader|writer|accessor)$/.exec(macro) ?? [];
  if (level === "") accessors(body, "@", kinds);
  else if (level || macro === "class_attribute") {
    for (const side of ["instance", "singleton", "host"] as const) {
      accessors({ ...body, side, visibility: "public" }, level ? "@@" : ".", kinds);
    }
  } else if (macro === "alias_method" && second) {
    add(body, { name: first, kind: "alias", target: second });
  } else if (macro === "def_delegators" || (macro === "def_delegator" && names.length === 2)) {
    for (const name of names.slice(1)) add(body, { name, kind: "delegate", target: first });
  } else if (macro === "delegate" && !optionOf(args, "prefix")) {
    const target = nameIn(optionOf(args, "to"));
    if (target) for (const name of names) add(body, { name, kind: "delegate", target });
  }
}

function add(body: Body, described: Omit<Member, "side" | "visibility">): Member | null {
  if (!body.isNamed) return null;
  const member = { ...described, side: body.side, visibility: "public" } as Open<Member>;
  body.module.members.push(member);
  // `initialize` is private, but anybody can call it through `new`.
  if (member.name !== "initialize") setVisibility(body, member, body.visibility);
  if (ALWAYS_PRIVATE.has(member.name)) member.visibility = "private";
  return member;
}

function setVisibility(body: Body, member: Open<Member>, visibility: Body["visibility"]): void {
  if (visibility === "module_function") body.module.members.push({ ...member, side: "singleton" });
  else member.visibility = visibility;
}

function named({ module }: Body, names: readonly string[], side: Side): Open<Member>[] {
  return names.length === 0 ? [] : module.members.filter((it) => it.side === side && names.includes(it.name));
}

/** Also gathers the methods that are defined inside it. */
function fieldsOf(method: Def | Block, nested: (Def | Block)[]): Pick<Member, "assigns" | "writes"> {
  const classes = new Map<string, string | null>();
  const facts: { writes?: true } = {};
  const assign = (target: Target | "anonymous" | null, value: Node | null, isMemo: boolean): void => {
    if (!target || target === "anonymous") return;
    if (target.kind === "destructure") {
      for (const part of [...target.before, target.rest, ...target.after]) assign(part, null, false);
    } else if (target.kind === "instanceVariable") {
      const className = value && classOfLiteral(value);
      const isOther = classes.has(target.name) && classes.get(target.name) !== className;
      if (value?.kind !== "nil") classes.set(target.name, isOther ? null : className);
    }
    const isOwn = target.kind === "instanceVariable" || (target.kind === "callTarget" && isState(target.receiver));
    if (isOwn && !isMemo) facts.writes = true;
  };
  const visit = (part: Part): void => {
    if (part.kind === "def") return void nested.push(part);
    const defined = part.kind === "call" && hasTrait(part.name, "definesMethod") ? part.block : null;
    if (defined?.kind === "block" && !nested.some((it) => encloses(it, defined))) nested.push(defined);
    if (part.kind === "assign") assign(part.target, part.value, false);
    else if (part.kind === "operatorAssign") {
      const isMemo = part.operator === "||";
      assign(part.target, isMemo ? part.value : null, isMemo);
    } else if (part.kind === "call" && isState(part.receiver) && changesReceiver(part.name)) facts.writes = true;
    forEachChild(part, visit);
  };
  visit(method.body);
  return classes.size > 0 ? { ...facts, assigns: [...classes] } : facts;
}

function isState(receiver: Node | null): boolean {
  return !receiver || receiver.kind === "self" || receiver.kind === "instanceVariable";
}

/** As it is written. */
function classOfLiteral(node: Node): string | null {
  if (node.kind === "array") return "::Array";
  if (node.kind === "hash") return "::Hash";
  if (node.kind === "string") return "::String";
  if (node.kind === "number") return "::Numeric";
  if (node.kind !== "call" || !node.receiver) return null;
  if (node.name === "+@" || node.name === "dup" || node.name === "freeze") return classOfLiteral(node.receiver);
  return node.name === "new" && node.receiver.kind === "constant" ? writtenName(node.receiver) : null;
}

function singletonSide({ side }: Body): Side {
  return side === "host" ? side : "singleton";
}

/** In `class Matrix`, `def Matrix.rows` is `def self.rows`. */
function isOwnClass(node: Node, { className }: Body): boolean {
  return isSelf(node) || (node.kind === "constant" && node.name === className);
}

function isSelf({ kind }: Node): boolean {
  return kind === "self";
}

function constantIn(node: Argument): string {
  return (node.kind === "constant" && writtenName(node)) || "";
}

/** A method's name, as a macro is given it. */
export function nameIn(node: Argument | undefined): string | null {
  if (node?.kind === "def") return node.name;
  const [text, more] = node?.kind === "symbol" || node?.kind === "string" ? node.parts : [];
  return typeof text === "string" && more === undefined ? text : null;
}

export function optionOf(args: readonly Argument[], key: string): Node | undefined {
  const last = args.at(-1);
  return last?.kind === "hash"
    ? last.entries.find((it) => it.kind === "pair" && nameIn(it.key) === key)?.value
    : undefined;
}
