// Code outside the project is assumed to leave attributes, Ruby's basic methods and questions such as `==` as they are.
// The project's own code may do otherwise, whether or not it is evaluated, and this asks the index whether it does.

import type { ProjectEffects } from "../../effects/project-effects";
import { globalAliasMark, ON_LOAD, openerMark, PROXY_MARK, type BackDoor } from "../../project/back-doors";
import type { DefinedMember, SelfType } from "../../project/hierarchy";
import { bindingMark, impureMark, rebindingMark } from "../../project/marks";
import { lastPartOf } from "../../project/names";
import type { Neighbours } from "../../project/neighbours";
import type { Declaration } from "../../project/outline";
import { Overrides } from "../../project/overrides";
import type { ProjectFile } from "../../project/project";
import { CALLBACKS } from "../../project/side-effects";
import { patchWith } from "../../project/subjects";
import { usedNames } from "../../project/uses";
import { moduleOf, type RubyModule } from "../state/ruby-module";

/** The interpreter takes a short cut for these, unless some class defines them. */
const SHORT_CUTS = ["!", "nil?", "object_id", "__id__", "equal?"];

export class ProjectCode {
  private readonly overridden = new Map<RubyModule, Map<string, boolean>>();

  constructor(
    private readonly effects: ProjectEffects,
    private readonly neighbours: Neighbours | null,
  ) {}

  /** The methods that the interpreter has to allow for from the start, since other files define them. */
  namesDefinedElsewhere(): string[] {
    const isElsewhere = (name: string): boolean => this.definersElsewhere(name).length > 0;
    if (!this.neighbours) return [];
    return [
      ...SHORT_CUTS.filter(isElsewhere),
      ...CALLBACKS.filter((name) => this.neighbours?.mayDeclare(impureMark(name))),
    ];
  }

  /** Whether an object that is at least of this class may have a method of its own in place of an attribute, or of Ruby's. */
  mayOverride(klass: RubyModule, name: string, isAttribute: boolean): boolean {
    const known = this.overridden.get(klass) ?? new Map<string, boolean>();
    this.overridden.set(klass, known);
    let answer = known.get(name);
    if (answer === undefined) {
      const type = typeOf(klass);
      answer =
        type !== null && this.effects.ask((all) => new Overrides(all, this.neighbours).exist(type, name, isAttribute));
      known.set(name, answer);
    }
    return answer;
  }

  /** Whether a `const_missing` may answer for a constant that is sought in this class, which is given by its full name. */
  mayMakeConstants(className: string): boolean {
    const { neighbours } = this;
    if (!neighbours) return false;
    const definers = this.definersElsewhere("const_missing");
    const patches = neighbours.othersWith(patchWith("const_missing")).flatMap(({ outline }) => outline.monkeyPatches);
    const targets = patches.flatMap(({ target, methods }) => (methods.includes("const_missing") ? target : []));
    const owners = [...definers.map(({ owner }) => owner.name), ...targets];
    if (owners.some((name) => ["Object", "Module", "Class", className].includes(name))) return true;
    return (
      definers.length > 0 &&
      this.effects.ask((all) => all.inherited({ name: className, side: "singleton" }, "const_missing")).length > 0
    );
  }

  /** Whether a question or a callback, such as `==` or `to_s`, may change something on an object of unknown class. */
  mayChangeIn(name: string): boolean {
    return this.hasMark(impureMark(name));
  }

  /** Whether a method with the name of one of Ruby's iterators may give its block another `self`. */
  mayRebindIn(name: string): boolean {
    return this.hasMark(rebindingMark(name));
  }

  /** Whether a method may reach all of its caller's variables through its block. */
  mayTakeBindingIn(name: string): boolean {
    return this.hasMark(bindingMark(name === "new" ? "initialize" : name));
  }

  /** Whether another file has a class that may not answer `equal?` or `object_id` for itself. */
  hasProxies(): boolean {
    return this.neighbours?.mayDeclare(PROXY_MARK) ?? false;
  }

  /** Whether a file that has such a class gives a body to this one. */
  mayBeProxy({ name }: RubyModule): boolean {
    if (!name || !this.neighbours || !this.hasProxies()) return false;
    return this.neighbours.otherDeclarationsOf(name).some(({ file }) => file.outline.marks.includes(PROXY_MARK));
  }

  /** Whether another file may give this global a second name. */
  mayAlias(global: string): boolean {
    return this.neighbours?.mayDeclare(globalAliasMark(global)) ?? false;
  }

  /** Whether this file may bring such code of another file to run. Most files of a large project do not. */
  mayOpen(door: BackDoor, isCore: (className: string) => boolean): boolean {
    const { neighbours } = this;
    const files = neighbours?.othersWith(door) ?? [];
    if (!neighbours || files.length === 0) return false;
    for (const { path } of files) neighbours.dependOn(path);
    const used = new Set(usedNames(neighbours.own.outline.uses));
    return files.some((file) => opens(neighbours, used, file, door, isCore));
  }

  /** Whether the project gives the class, or one of its ancestors, a method of this name. */
  defines(klass: RubyModule, name: string): boolean {
    const type = typeOf(klass);
    return type !== null && this.effects.ask((all) => all.inherited(type, name)).length > 0;
  }

  /** How many of the project's classes and modules give methods to the instances of this one. */
  ancestorCount(name: string): number {
    return this.effects.ask((all) => all.lineageOf({ name, side: "instance" })).ancestors.length;
  }

  private definersElsewhere(name: string): DefinedMember[] {
    return this.effects.ask((all) => all.definers(name)).filter(({ file }) => file.path !== this.effects.own.path);
  }

  private hasMark(mark: string): boolean {
    return this.neighbours?.hasMark(mark) ?? this.effects.own.outline.marks.includes(mark);
  }
}

/** `used` has the names that the analysed file uses. */
function opens(
  neighbours: Neighbours,
  used: ReadonlySet<string>,
  file: ProjectFile,
  door: BackDoor,
  isCore: (className: string) => boolean,
): boolean {
  const { own } = neighbours;
  const { declarations, methods, marks, isScript } = file.outline;
  const isRequired = neighbours.requires(own, file);
  if (isRequired && own.outline.isScript) return true;
  // A script lends nothing to a file that does not require it.
  if (isScript && !isRequired) return false;
  const isInSight = (name: string): boolean =>
    used.has(lastPartOf(name)) || own.outline.declarations.some((it) => lastPartOf(it.name) === lastPartOf(name));
  // Many classes have a `VERSION`, and naming one's own tells nothing of the others.
  const isMeant = ({ kind, name, outer }: Declaration): boolean =>
    used.has(lastPartOf(name)) && (kind !== "constant" || isInSight(declarations[outer]?.name ?? name));
  const bodies = declarations.filter((it) => !it.hollow && isMeant(it));
  // Every file names Ruby's own classes, so of a patch only the methods that it adds count.
  const isPatch = ({ name, outer }: Declaration): boolean => outer === -1 && isCore(name);
  const isNamed = !bodies.every(isPatch) || methods.some((name) => used.has(name));
  const added = bodies.flatMap((it) => it.methods.map((name) => name.replace("self.", "")));
  const called = [...used].map((name) => name.replace(/^[.:]/, ""));
  const reached = isRequired || isNamed ? [ON_LOAD, ...called] : called.filter((name) => added.includes(name));
  return [...reached, ...(isNamed ? ["initialize"] : [])].some((name) => marks.includes(openerMark(door, name)));
}

function typeOf(klass: RubyModule): SelfType | null {
  const name = klass.attached ? moduleOf(klass.attached)?.name : klass.name;
  return name ? { name, side: klass.attached ? "singleton" : "instance" } : null;
}
