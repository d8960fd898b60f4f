// What a method's evaluation asks about the code around it. Answers are plain data, so that the cache can ask again
// after an edit and compare.

import { type DefinedMember, type Hierarchy, type SelfType } from "../project/hierarchy";
import type { Member } from "../project/members";
import type { ProjectFile } from "../project/project";

export interface Callee {
  readonly path: string;
  readonly owner: SelfType;
  readonly member: Member;
}

export interface Dispatch {
  readonly callees: readonly Callee[];
  /** Something else may run instead: a method of Ruby's, of a gem, or of one of many subclasses. */
  readonly isOpen: boolean;
  /** The receiver's own class defines none of them, so they belong to subclasses or hosts. */
  readonly isAbstract: boolean;
  /** The collection or string that the receiver's class inherits from. */
  readonly core: string | null;
}

export interface NamedConstant {
  readonly name: string;
  readonly kind: "class" | "module" | "constant" | null;
  /** For a value, where that is known. */
  readonly className: string | null;
}

export type Question =
  | readonly ["constant", position: number, written: string]
  | readonly ["dispatch", type: SelfType, name: string, isExact: boolean]
  | readonly ["super", type: SelfType, name: string]
  | readonly ["namesakes", name: string]
  | readonly ["field", type: SelfType, name: string]
  | readonly ["classVariable", type: SelfType, name: string];

export interface AnswerTo {
  constant: NamedConstant;
  dispatch: Dispatch;
  super: Dispatch;
  namesakes: readonly Callee[] | null;
  field: SelfType | null;
  classVariable: string;
}

export const CORE_CLASSES: ReadonlySet<string> = new Set(["Array", "Hash", "String", "Set"]);

const MAKES_CLASSES: ReadonlySet<string> = new Set(["Class", "Module", "Struct"]);

/** A call that may reach more methods than this is unseen: what they all agree on is seldom anything. */
const MAX_CALLEES = 4;

export function answer(hierarchy: Hierarchy, file: ProjectFile, question: Question): AnswerTo[keyof AnswerTo] {
  switch (question[0]) {
    case "constant": {
      const name = hierarchy.resolve(file, question[1], question[2]);
      const kind = hierarchy.kindOf(name) ?? null;
      const className = kind === "constant" ? hierarchy.classOfValue(name) : null;
      // `Struct.new` and `Class.new` make classes, and a gem's class tells nothing.
      const isKnown = className !== null && (CORE_CLASSES.has(className) || hierarchy.kindOf(className) === "class");
      return { name, kind, className: isKnown && !MAKES_CLASSES.has(className) ? className : null };
    }
    case "dispatch":
      return dispatch(hierarchy, file, question[1], question[2], question[3]);
    case "super":
      return dispatchSuper(hierarchy, file, question[1], question[2]);
    case "namesakes": {
      const definers = hierarchy.definers(question[1]).filter(({ member }) => member.visibility !== "private");
      const distinct = definers.filter(({ member }) => member.side !== "host" || member.kind === "code");
      return distinct.length > MAX_CALLEES ? null : distinct.map(calleeOf);
    }
    case "field":
      return typeOfField(hierarchy, question[1], question[2]);
    case "classVariable":
      return `${ownerOfClassVariable(hierarchy, question[1], question[2])}.${question[2]}`;
  }
}

function dispatch(hierarchy: Hierarchy, file: ProjectFile, type: SelfType, name: string, isExact: boolean): Dispatch {
  const lookup = isExact ? { inherited: hierarchy.inherited(type, name), overrides: [] } : hierarchy.lookUp(type, name);
  const core = coreOf(hierarchy, type);
  const inherited = withoutRivals(file, lookup.inherited);
  const overrides = lookup.overrides ?? [];
  const fits = inherited.length + overrides.length <= MAX_CALLEES;
  const callees = fits ? [...inherited, ...overrides] : inherited.length <= MAX_CALLEES ? inherited : [];
  const isOpen = !fits || lookup.overrides === null || inherited.length === 0;
  return { callees: callees.map(calleeOf), isOpen, isAbstract: inherited.length === 0, core };
}

function dispatchSuper(hierarchy: Hierarchy, file: ProjectFile, type: SelfType, name: string): Dispatch {
  const isMixin = hierarchy.isModule(type.name) && type.side !== "singleton";
  const hosts = isMixin ? (hierarchy.descendantsOf(type) ?? []) : [];
  const found = new Set([type, ...hosts].flatMap((host) => hierarchy.inherited(host, name, type)));
  const callees = found.size <= MAX_CALLEES ? withoutRivals(file, [...found]).map(calleeOf) : [];
  // `Object#initialize` does nothing.
  const isRoot = !isMixin && found.size === 0 && hierarchy.lineageOf(type).outside.length === 0;
  const isOpen = isMixin || (callees.length === 0 && !(isRoot && name.startsWith("initialize")));
  return { callees, isOpen, isAbstract: false, core: coreOf(hierarchy, type) };
}

/** A script is a program of its own, so its definition stands alone where other files have one of the same name. */
function withoutRivals(file: ProjectFile, members: readonly DefinedMember[]): readonly DefinedMember[] {
  const own = members.filter((it) => it.file.path === file.path);
  if (own.length > 0 && file.outline.isScript) return own;
  return members.filter((it) => it.owner.name !== "Object" || !it.file.outline.isScript || own.includes(it));
}

function calleeOf({ file, owner, member }: DefinedMember): Callee {
  // What a callee assigns concerns no caller, and leaving it out lets callers outlast an edit of it.
  const { assigns: _assigns, writes: _writes, ...rest } = member;
  return { path: file.path, owner, member: rest };
}

function coreOf(hierarchy: Hierarchy, type: SelfType): string | null {
  if (type.side !== "instance") return null;
  const { ancestors, outside } = hierarchy.lineageOf(type);
  return [...ancestors.map(({ name }) => name), ...outside].find((name) => CORE_CLASSES.has(name)) ?? null;
}

/** The class that every assignment of the field agrees on. A writer may put anything there. */
function typeOfField(hierarchy: Hierarchy, type: SelfType, field: string): SelfType | null {
  const classes = new Set<string | null>();
  for (const { file, member } of hierarchy.assigners(type, field)) {
    const written = member.assigns?.find(([name]) => name === field)?.[1] ?? null;
    const position = file.outline.modules.find(({ members }) => members.includes(member))?.position ?? -1;
    classes.add(written && hierarchy.resolve(file, position, written));
  }
  const [name, other] = classes;
  return name && other === undefined ? { name, side: "instance" } : null;
}

/** A class variable belongs to the farthest ancestor that has an accessor for it, or else to the class that names it. */
function ownerOfClassVariable(hierarchy: Hierarchy, { name }: SelfType, variable: string): string {
  const accessor = hierarchy.inherited({ name, side: "singleton" }, variable.slice(2))[0];
  return accessor?.member.target === variable ? accessor.owner.name : name;
}
