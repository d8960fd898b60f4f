// Defining classes, modules and methods.

import { tick } from "../../heap/clock";
import { Contents } from "../../heap/contents";
import { isOnly, Kind, NIL, soleObject, symbol, type Value } from "../../heap/value";
import type * as syntax from "../../syntax/tree";
import { activateBody } from "../state/bodies";
import { classOfValue, hasVisible } from "../state/classes";
import { definedConstant, namespaceFor, setConstant } from "./constants";
import { send } from "../calls/dispatch";
import { distrustMethods, escape } from "../state/escape";
import { evaluate } from "./evaluate";
import type { Machine } from "../state/machine";
import { frozenness } from "../state/memory";
import { raiseIf } from "../state/raising";
import { classOf, MISSING_METHOD, moduleOf, type CodeMethod, type Method, type RubyModule } from "../state/ruby-module";
import { evaluateBody } from "./top-level";

/** A change to this class, made here, has been made on every path on which the class exists. */
export function isSureIn(m: Machine, module: RubyModule): boolean {
  const subject = module.attached ?? module.object;
  // A path that has left the file by `return` never comes back.
  const fileEnd = m.activation.depth === 0 ? m.activation.home.exits.return : null;
  const isBypassed = m.waiting.some((exit) => exit.reachedAt > subject.id && exit !== fileEnd);
  if (subject.many || isBypassed) return false;
  return (m.undecided === 0 && m.outsideSelf === null) || m.coverage.madeAtDepth.get(subject) === m.undecided;
}

export function evaluateDef(m: Machine, def: syntax.Def): Value {
  const { activation } = m;
  const target = def.singleton && evaluate(m, def.singleton);
  const owner = (target ? extendable(m, target) : activation.definee) ?? m.world.unseenModule(false);
  const method: CodeMethod = { kind: "code", def, owner, nesting: activation.nesting };
  if (m.isDead()) return NIL;
  if (!m.world.methods.has(def)) {
    m.world.methods.set(def, method);
    m.loader?.noteMethod(m, method);
  }
  if (target) defineMethod(m, owner, def.name, [method]);
  else defineWithVisibility(m, owner, def.name, method);
  return symbol(def.name);
}

export function defineWithVisibility(m: Machine, owner: RubyModule, name: string, method: Method): void {
  const { visibility } = m.activation;
  defineMethod(m, owner, name, [method]);
  if (visibility !== "public") owner.hidden.add(name);
  else if (isSureIn(m, owner)) owner.hidden.delete(name);
  if (visibility === "protected") owner.protectedNames.add(name);
  if (visibility === "moduleFunction") defineMethod(m, m.world.singletonOf(owner.object), name, [method]);
}

export function defineMethod(m: Machine, owner: RubyModule, name: string, methods: readonly Method[]): void {
  if (m.isDead()) return;
  owner.define(name, methods, isSureIn(m, owner) && !mayBeReplacedElsewhere(m, owner, name));
  m.world.definedNames.add(name);
  m.world.definitionCount++;
  announceMethod(m, owner, name, methods[0] === MISSING_METHOD ? "undefined" : "added");
}

/** Calls the program's own `method_added`, or one of its kin. */
export function announceMethod(
  m: Machine,
  owner: RubyModule,
  name: string,
  how: "added" | "removed" | "undefined",
): void {
  const hook = `${owner.attached ? "singleton_" : ""}method_${how}`;
  if (!m.world.definedNames.has(hook)) return;
  const told = owner.attached?.reference ?? m.world.valueOf(owner);
  if (hasVisible(classOfValue(m, told), hook)) send(m, told, hook, [symbol(name)]);
}

/** Another file defines it too, and only in a script is it known which of the two is loaded last. */
function mayBeReplacedElsewhere(m: Machine, owner: RubyModule, name: string): boolean {
  if (!m.loader || m.coverage.isScript || !m.sources.isOwn(m.at)) return false;
  const earlier = owner.definitions.get(name)?.methods;
  return earlier?.some((method) => method.kind === "code" && !m.sources.isOwn(method.def)) ?? false;
}

/** `def nil.a` defines a method of NilClass, although nil is frozen. */
function classOfSpecial(m: Machine, target: Value): RubyModule | null {
  return isOnly(target, Kind.nil | Kind.true | Kind.false) ? classOfValue(m, target) : null;
}

/** The singleton class of the one object that `target` is. Methods given to anything vaguer are lost to us. */
export function singletonFor(m: Machine, target: Value): RubyModule | null {
  const object = soleObject(target);
  if (object && !object.outside && !object.many) return m.world.singletonOf(object);
  const special = classOfSpecial(m, target);
  if (special) return special;
  distrustMethods(m, target);
  return null;
}

/** `singletonFor` an object that is about to be given methods, which a frozen one refuses. */
export function extendable(m: Machine, target: Value): RubyModule | null {
  if (!classOfSpecial(m, target)) raiseIf(m, frozenness(m, target), "FrozenError", { fields: { ".receiver": target } });
  return m.isDead() ? null : singletonFor(m, target);
}

export function evaluateModule(m: Machine, node: syntax.ModuleDefinition): Value {
  const namespace = namespaceFor(m, node.path);
  const superclass = node.superclass && evaluate(m, node.superclass);
  m.moveTo(node.path);
  if (node.kind === "class" && !superclass && !definedConstant(m, namespace, node.path.name))
    m.loader?.findParent(m, namespace, node.path.name);
  const existing = definedConstant(m, namespace, node.path.name);
  let module = existing?.objects.map(moduleOf).find((candidate) => candidate !== null);
  if (!module) {
    module = createModule(m, node.kind === "class" ? superclassFor(m, superclass) : null);
    if (existing) module.mixIn(m.world.unseenModule(false), "include");
    setConstant(m, namespace, node.path.name, module.object.reference);
    if (superclass) announceSubclass(m, superclass, module);
  }
  // Half-typed text may be about to define any method.
  if (node.scope.broken && !module.isCore) module.mixIn(m.world.unseenModule(false), "include");
  m.loader?.reopen(m, module, node);
  m.observer?.evaluated?.(node.path, m.world.valueOf(module), m);
  const value = runModuleBody(m, node, module);
  m.loader?.close(m, module);
  return value;
}

export function createModule(m: Machine, superclass: RubyModule | null): RubyModule {
  const module = m.world.newModule(superclass, m.at, m.activation);
  // `subclasses` and ObjectSpace list even a class that has no name.
  m.heap.put(new Contents(module.object)).escapedAt = module.object.id;
  m.coverage.madeAtDepth.set(module.object, m.undecided);
  return module;
}

export function superclassFor(m: Machine, superclass: Value | null): RubyModule {
  if (!superclass) return m.world.object;
  const object = soleObject(superclass);
  return (object?.outside === false ? moduleOf(object) : null) ?? m.world.unseenModule(true);
}

export function announceSubclass(m: Machine, superclass: Value, subclass: RubyModule): void {
  const object = soleObject(superclass);
  if (!object || object.outside || hasVisible(classOf(object), "inherited")) {
    send(m, superclass, "inherited", [subclass.object.reference]);
  }
}

export function evaluateSingletonClass(m: Machine, node: syntax.SingletonClass): Value {
  const singleton = singletonFor(m, evaluate(m, node.of));
  return runModuleBody(m, node, singleton ?? m.world.unseenModule(false));
}

function runModuleBody(m: Machine, node: syntax.ModuleDefinition | syntax.SingletonClass, module: RubyModule): Value {
  if (m.isDead()) return NIL;
  const self = m.world.valueOf(module);
  if (!m.heap.has(module.object)) m.heap.edit(module.object).checkedAt = tick();
  escape(m, self);
  const activation = activateBody(m, node, {
    nesting: { module, outer: m.activation.nesting },
    caller: m.activation,
    callSite: node,
  });
  activation.exits.return = m.activation.exits.return;
  return m.within(activation, () => evaluateBody(m, node.body));
}

export function evaluateAlias(m: Machine, { name, original }: syntax.Alias): Value {
  const { definee } = m.activation;
  if (name.startsWith("$")) m.world.aliasedGlobals.add(name);
  else if (definee) aliasMethod(m, definee, name, original);
  return NIL;
}

export function aliasMethod(m: Machine, module: RubyModule, name: string, original: string): void {
  const found = module.lookUp(original, true);
  const inObject = !module.isClass && found[0]?.kind === "missing";
  const methods = (inObject ? m.world.object.lookUp(original, true) : found).map((method): Method =>
    method.kind === "core" ? { ...method, name: method.name ?? original } : method,
  );
  m.coverage.noteAlias(name, original);
  defineMethod(m, module, name, methods);
}

export function evaluateUndef(m: Machine, { names }: syntax.Undef): Value {
  const { definee } = m.activation;
  if (definee) for (const name of names) defineMethod(m, definee, name, [MISSING_METHOD]);
  return NIL;
}
