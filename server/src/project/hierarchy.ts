// The classes and modules of a project, from outlines alone: their ancestors, their subclasses and hosts, and which
// methods a call may reach.

import type { Answers } from "./answers";
import { groupBy } from "./group-by";
import { definersSubject, heirsSubject, type Member, type ModuleMembers, type Side } from "./members";
import { lastPartOf, namespaceOf, within } from "./names";
import type { Outline } from "./outline";
import type { Project, ProjectFile } from "./project";

/** What `self` is in some method: an instance of a class or of a module's host, the class itself, or the host itself. */
export interface SelfType {
  /** In full. The top level's is `Object`. */
  readonly name: string;
  readonly side: Side;
}

export interface DefinedMember {
  readonly file: ProjectFile;
  readonly owner: SelfType;
  readonly member: Member;
}

export interface Lineage {
  /** Where methods are sought, nearest first. */
  readonly ancestors: readonly SelfType[];
  /** The superclasses and mixins that the project does not declare, as they are written. */
  readonly outside: readonly string[];
}

export interface Lookup {
  /** Its own or inherited. There are several where files define the method twice. */
  readonly inherited: readonly DefinedMember[];
  /** What subclasses and hosts have in its place. Null where there are too many of them to tell. */
  readonly overrides: readonly DefinedMember[] | null;
}

type ParentList = "superclass" | "includes" | "prepends" | "extends";

interface Opening {
  readonly file: ProjectFile;
  readonly module: ModuleMembers;
}

/** A base class with more descendants than this is taken to have its methods overridden by any namesake. */
const MAX_DESCENDANTS = 300;

export class Hierarchy {
  /** Guards against `class A < B` with `class B < A`. */
  private readonly unfinished = new Set<string>();

  /** `own` takes the place of what the index has for its path. With no project it is the only file. */
  constructor(
    private readonly answers: Answers,
    private readonly project: Project | null,
    private readonly own: ProjectFile | null,
  ) {}

  fileAt(path: string): ProjectFile | null {
    this.answers.ask(path);
    return path === this.own?.path ? this.own : (this.project?.fileAt(path) ?? null);
  }

  /** The own file is among them whether or not it has the subject. */
  filesWith(subject: string): readonly ProjectFile[] {
    this.answers.ask(subject);
    const { own, project } = this;
    const files = project?.filesWith(subject) ?? [];
    return own ? [...files.filter(({ path }) => path !== own.path), own].sort(byPath) : files;
  }

  nameAt(file: ProjectFile, position: number): string {
    const declaration = file.outline.declarations[position];
    if (!declaration) return "Object";
    if (this.project) return this.project.fullNameOf(file.outline, position);
    const { name, outer } = declaration;
    return name.startsWith("::") ? name.slice(2) : within(this.nameAt(file, outer), name);
  }

  /** The full name of a constant that is written inside this declaration. One that nobody declares stays as written. */
  resolve(file: ProjectFile, position: number, written: string): string {
    if (written.startsWith("::")) return written.slice(2);
    return this.answers.once(`constant ${file.path} ${position} ${written}`, () => {
      const [first = "", ...rest] = written.split("::");
      const lexical = this.enclosing(file, position).find((name) => this.declares(within(name, first)));
      const start = lexical ? within(lexical, first) : (this.inside(this.nameAt(file, position), first) ?? first);
      return rest.reduce((outer, name) => this.inside(outer, name) ?? within(outer, name), start);
    });
  }

  declares(fullName: string): boolean {
    return this.declaredAs(lastPartOf(fullName)).has(fullName);
  }

  /** Each file that declares it, with the declaration's position. */
  declarationsOf(fullName: string): readonly (readonly [ProjectFile, number])[] {
    return this.declaredAs(lastPartOf(fullName)).get(fullName) ?? [];
  }

  isModule(fullName: string): boolean {
    return this.kindOf(fullName) === "module";
  }

  kindOf(fullName: string): "class" | "module" | "constant" | undefined {
    const [file, position = -1] = this.declarationsOf(fullName)[0] ?? [];
    return file?.outline.declarations[position]?.kind;
  }

  /** The class of the value in a constant that is assigned once, if its text shows that. */
  classOfValue(fullName: string): string | null {
    const [[file, position] = [], other] = this.declarationsOf(fullName);
    const outer = file?.outline.declarations[position ?? -1]?.outer;
    if (!file || other || outer === undefined) return null;
    this.answers.ask(lastPartOf(this.nameAt(file, outer)));
    const values = file.outline.modules.find((it) => it.position === outer)?.values;
    const written = values?.find(([name]) => name === lastPartOf(fullName))?.[1];
    return written ? this.resolve(file, outer, written) : null;
  }

  /** Every method of this name, in any class. */
  definers(name: string): readonly DefinedMember[] {
    return this.answers.once(`definers ${name}`, () =>
      this.filesWith(definersSubject(name)).flatMap((file) =>
        (membersByName(file.outline).get(name) ?? []).map(({ position, member }) =>
          this.defined(file, position, member),
        ),
      ),
    );
  }

  /** Those that it defines itself. */
  membersOf(type: SelfType): readonly DefinedMember[] {
    return this.answers.once(`members ${keyOf(type)}`, () =>
      this.openings(type.name).flatMap(({ file, module: { position, members } }) =>
        members.filter(({ side }) => side === type.side).map((member) => this.defined(file, position, member)),
      ),
    );
  }

  lineageOf(type: SelfType): Lineage {
    const key = keyOf(type);
    if (this.unfinished.has(key)) return { ancestors: [], outside: [] };
    return this.answers.once(`lineage ${key}`, () => {
      this.unfinished.add(key);
      try {
        return this.findLineage(type);
      } finally {
        this.unfinished.delete(key);
      }
    });
  }

  /** All that inherit its methods, or null where there are too many. */
  descendantsOf(type: SelfType): readonly SelfType[] | null {
    return this.answers.once(`descendants ${keyOf(type)}`, () => {
      const all = new Map([[keyOf(type), type]]);
      for (const ancestor of all.values()) {
        for (const heir of this.heirsOf(ancestor)) all.set(keyOf(heir), heir);
        if (all.size > MAX_DESCENDANTS) return null;
      }
      return [...all.values()].slice(1);
    });
  }

  /** What an object of exactly this type runs for the name. With `after`, what `super` runs in that ancestor. */
  inherited(type: SelfType, name: string, after?: SelfType): readonly DefinedMember[] {
    const byOwner = this.answers.once(`owners ${name}`, () => groupBy(this.definers(name), (it) => keyOf(it.owner)));
    if (byOwner.size === 0) return [];
    const keys = this.answers.once(`order ${keyOf(type)}`, () => this.lineageOf(type).ancestors.map(keyOf));
    const owner = keys.slice(after ? keys.indexOf(keyOf(after)) + 1 : 0).find((key) => byOwner.has(key));
    return byOwner.get(owner ?? (after ? "" : "instance Object")) ?? [];
  }

  lookUp(type: SelfType, name: string): Lookup {
    return this.answers.once(`lookup ${keyOf(type)} ${name}`, () => {
      const inherited = this.inherited(type, name);
      if (this.definers(name).length === inherited.length) return { inherited, overrides: [] };
      const theirs = this.descendantsOf(type)?.flatMap((descendant) => this.inherited(descendant, name));
      return { inherited, overrides: theirs ? [...new Set(theirs)].filter((it) => !inherited.includes(it)) : null };
    });
  }

  /** The methods and writers that assign an instance variable: its own, its ancestors' and its descendants'. */
  assigners(type: SelfType, field: string): readonly DefinedMember[] {
    return this.answers.once(`assigners ${keyOf(type)} ${field}`, () =>
      this.relativesOf(type).flatMap((relative) => this.assignersIn(relative).get(field) ?? []),
    );
  }

  /** The classes and modules whose methods may run on an object of this type. */
  relativesOf(type: SelfType): readonly SelfType[] {
    return this.answers.once(`relatives ${keyOf(type)}`, () => {
      const all = [type, ...(this.descendantsOf(type) ?? [])].flatMap((it) => this.lineageOf(it).ancestors);
      return [...new Map(all.map((it) => [keyOf(it), it])).values()];
    });
  }

  private assignersIn(type: SelfType): ReadonlyMap<string, readonly DefinedMember[]> {
    return this.answers.once(`assigners ${keyOf(type)}`, () => {
      const byField = new Map<string, DefinedMember[]>();
      for (const defined of this.membersOf(type)) {
        const { kind, target = "", assigns = [] } = defined.member;
        for (const field of kind === "writer" ? [target] : assigns.map(([name]) => name))
          byField.set(field, [...(byField.get(field) ?? []), defined]);
      }
      return byField;
    });
  }

  private enclosing(file: ProjectFile, position: number): string[] {
    const outer = file.outline.declarations[position]?.outer;
    return outer === undefined ? [] : [this.nameAt(file, position), ...this.enclosing(file, outer)];
  }

  /** A constant of the module or of its ancestors. */
  private inside(owner: string, name: string): string | null {
    const declared = this.declaredAs(name);
    if (declared.has(within(owner, name))) return within(owner, name);
    if (declared.size === 0 || owner === "Object" || (declared.size === 1 && declared.has(name))) return null;
    const { ancestors } = this.lineageOf({ name: owner, side: "instance" });
    return ancestors.map((it) => within(it.name, name)).find((it) => declared.has(it)) ?? null;
  }

  private declaredAs(plainName: string): ReadonlyMap<string, readonly (readonly [ProjectFile, number])[]> {
    return this.answers.once(`declared ${plainName}`, () => {
      for (const prefix of this.project?.prefixesBehind(plainName) ?? []) this.answers.ask(prefix);
      const places = this.filesWith(plainName).flatMap((file) =>
        file.outline.declarations.flatMap(({ name }, position) =>
          name.endsWith(plainName) && lastPartOf(name) === plainName ? [[file, position] as const] : [],
        ),
      );
      return groupBy(places, ([file, position]) => this.nameAt(file, position));
    });
  }

  private openings(fullName: string): readonly Opening[] {
    return this.answers.once(`openings ${fullName}`, () =>
      this.declarationsOf(fullName).flatMap(([file, position]) =>
        file.outline.modules.flatMap((module) => (module.position === position ? { file, module } : [])),
      ),
    );
  }

  private defined(file: ProjectFile, position: number, member: Member): DefinedMember {
    return { file, member, owner: { name: this.nameAt(file, position), side: member.side } };
  }

  /** The full names in one of its lists. A superclass is looked up outside the class. */
  private named({ file, module }: Opening, list: ParentList): string[] {
    const { position } = module;
    const scope = list === "superclass" ? (file.outline.declarations[position]?.outer ?? -1) : position;
    return [module[list] ?? []].flat().map((written) => {
      if (written === "self") return this.nameAt(file, position);
      const [first = ""] = written.split("::");
      const isLexical = this.enclosing(file, scope).some((name) => this.declares(within(name, first)));
      // Looking among the ancestors would ask for the very lineage that is being worked out.
      return isLexical ? this.resolve(file, scope, written) : written.replace(/^::/, "");
    });
  }

  private findLineage(type: SelfType): Lineage {
    const openings = this.openings(type.name);
    const listed = (list: ParentList, side: Side): SelfType[] =>
      openings.flatMap((opening) => this.named(opening, list).map((name) => ({ name, side }))).reverse();
    const classMethods = { name: `${type.name}::ClassMethods`, side: "instance" } as const;
    const parents: SelfType[] =
      type.side === "instance"
        ? [...listed("prepends", "instance"), type, ...listed("includes", "instance")]
        : [
            type,
            ...(type.side === "singleton" ? listed("extends", "instance") : []),
            ...(type.side === "host" && this.declares(classMethods.name) ? [classMethods] : []),
            ...listed("includes", "host"),
          ];
    const lineages = [...parents, ...listed("superclass", type.side)].map((parent): Lineage => {
      if (parent === type) return { ancestors: [type], outside: [] };
      const kind = this.kindOf(parent.name);
      if (kind === undefined || kind === "constant") return { ancestors: [], outside: [parent.name] };
      return this.lineageOf(parent);
    });
    const ancestors = new Map(lineages.flatMap((it) => it.ancestors).map((it) => [keyOf(it), it]));
    return { ancestors: [...ancestors.values()], outside: [...new Set(lineages.flatMap((it) => it.outside))] };
  }

  private heirsOf({ name, side }: SelfType): readonly SelfType[] {
    return this.answers.once(`heirs ${side} ${name}`, () => {
      const plain = lastPartOf(name);
      const heirs: SelfType[] = [];
      if (side === "instance" && plain === "ClassMethods") heirs.push({ name: namespaceOf(name), side: "host" });
      for (const file of this.filesWith(heirsSubject(name))) {
        for (const module of file.outline.modules) {
          const has = (list: ParentList): boolean =>
            [module[list] ?? []].flat().some((it) => it.endsWith(plain)) &&
            this.named({ file, module }, list).includes(name);
          const add = (as: Side): number => heirs.push({ name: this.nameAt(file, module.position), side: as });
          const isHost = has("includes") || has("prepends");
          if (has("superclass") || (isHost && side === "instance")) add(side);
          if (isHost && side === "host") add(this.isModule(this.nameAt(file, module.position)) ? "host" : "singleton");
          if (side === "instance" && has("extends")) add("singleton");
        }
      }
      return heirs;
    });
  }
}

type MembersByName = ReadonlyMap<string, readonly { readonly position: number; readonly member: Member }[]>;

const byName = new WeakMap<Outline, MembersByName>();

function membersByName(outline: Outline): MembersByName {
  let known = byName.get(outline);
  if (!known) {
    const all = outline.modules.flatMap(({ position, members }) => members.map((member) => ({ position, member })));
    byName.set(outline, (known = groupBy(all, ({ member }) => member.name)));
  }
  return known;
}

export function keyOf({ name, side }: SelfType): string {
  return `${side} ${name}`;
}

function byPath(a: ProjectFile, b: ProjectFile): number {
  return a.path < b.path ? -1 : 1;
}
