// Constant lookup and assignment. A module keeps its constants among its fields.

import { identified, orUnseen, soleObject, symbol, UNSEEN, type Value } from "../../heap/value";
import { namespaceOf as namespaceIn, within } from "../../project/names";
import type { Call, Constant, Node } from "../../syntax/tree";
import { hasVisible } from "../state/classes";
import { isSureIn } from "./definitions";
import { escape } from "../state/escape";
import { evaluate } from "./evaluate";
import { setField } from "../state/fields";
import { MAX_CONSTANTS_IN_HEAP } from "../state/limits";
import type { Machine } from "../state/machine";
import { withStep, newOutsider } from "../state/memory";
import { mayRaise } from "../state/raising";
import { moduleOf, type Nesting, type RubyModule } from "../state/ruby-module";
import { permanent } from "../state/world";
import { isWritten, writtenIn } from "../state/written";
import { send } from "../calls/dispatch";

/** Where a constant is, or would be, defined: in a module that we know, or under an unseen one's name. */
export type Namespace = RubyModule | string;

export function readConstant(m: Machine, node: Constant): Value {
  const { loader } = m;
  const isUsed = loader?.namespaceOnly !== node;
  const owner = node.owner === null || node.owner === "top" ? null : evaluateNamespace(m, node.owner);
  m.moveTo(node);
  const scope = node.owner === "top" ? m.world.object : m.activation.nesting.module;
  const value = owner
    ? constantOf(m, owner, node.name)
    : (findConstant(m, node) ?? unseenConstant(m, node.name, scope));
  if (loader?.hasFound(node.name)) mayRaise(m);
  if (isUsed) loader?.use(m, value);
  return withStep(m, identified(value), "constant", node.name);
}

function evaluateNamespace(m: Machine, node: Node): Value {
  if (m.loader) m.loader.namespaceOnly = node;
  return evaluate(m, node);
}

/** `owner::name`. */
export function constantOf(m: Machine, owner: Value, name: string): Value {
  const namespace = namespaceOf(owner);
  if (namespace === null) return UNSEEN;
  if (typeof namespace === "string")
    return ownConstant(m, namespace, name) ?? unseenConstant(m, fullName(namespace, name));
  let value = inheritedConstant(m, namespace, name);
  if (!value && namespace.partial && m.sources.isOwn(m.at)) {
    // A module that is only named has not been read, and may get the constant from a mixin or a `const_missing`.
    m.loader?.use(m, owner);
    value = inheritedConstant(m, namespace, name);
  }
  value ??= unseenConstant(m, fullName(namespace, name), namespace);
  // A private constant is missing from outside.
  const hides = ({ args }: Call): boolean => args.some((it) => it.kind !== "symbol" || it.parts[0] === name);
  if (writtenIn(m.program).calls("private_constant").some(hides)) mayRaise(m);
  const mayBeMissing =
    makesConstants(m, namespace) && isWritten(m, (code) => code.calls("private_constant").length > 0);
  return mayBeMissing || soleObject(owner)?.inexact ? orUnseen(value) : value;
}

/** A bare or `::` constant that the project or Ruby defines. */
export function findConstant(m: Machine, { name, owner }: Constant, nesting = m.activation.nesting): Value | undefined {
  if (owner === "top") return inheritedConstant(m, m.world.object, name);
  for (let scope: Nesting = nesting; scope.outer; scope = scope.outer) {
    const value = ownConstant(m, scope.module, name);
    if (value) return value;
  }
  const innermost = moduleOf(nesting.module.attached) ?? nesting.module;
  return inheritedConstant(m, innermost, name) ?? inheritedConstant(m, m.world.object, name);
}

/** One that another file declares is there, and hides those further out, even where it cannot be loaded. */
export function ownConstant(m: Machine, namespace: Namespace, name: string): Value | undefined {
  if (typeof namespace !== "string" && m.loader?.doubts(namespace, name))
    return unsteadyConstant(m, fullName(namespace, name));
  const value = definedConstant(m, namespace, name);
  if (value || !m.loader?.seek(m, namespace, name)) return value;
  return definedConstant(m, namespace, name) ?? unseenConstant(m, fullName(namespace, name));
}

/** Among those evaluated so far. */
export function definedConstant(m: Machine, namespace: Namespace, name: string): Value | undefined {
  if (typeof namespace === "string") return m.world.unseenConstants.get(fullName(namespace, name));
  const value = m.heap.read(namespace.object).fields?.get(name) ?? namespace.settledConstants.get(name);
  if (value || !namespace.isCore || !m.world.library.plainNames.has(name)) return value;
  const full = fullName(namespace, name);
  if (m.world.hasCore(full)) return isLoaded(m, full) ? m.world.coreValue(full) : undefined;
  return m.world.library.constants[full]?.(m);
}

export function assignConstant(m: Machine, node: Constant, value: Value): void {
  setConstant(m, namespaceFor(m, node), node.name, value);
}

export function setConstant(m: Machine, namespace: Namespace, name: string, value: Value): void {
  const module = moduleOf(soleObject(value));
  if (module) module.name ??= fullName(namespace, name);
  escape(m, value);
  if (typeof namespace === "string") {
    if (module) m.world.unseenConstants.set(fullName(namespace, name), value);
    return;
  }
  const { fields } = m.heap.read(namespace.object);
  const isTooWide = fields !== null && fields.size >= MAX_CONSTANTS_IN_HEAP && !fields.has(name);
  if (isTooWide && isSureIn(m, namespace)) namespace.settledConstants.set(name, value);
  else setField(m, namespace.object, name, isTooWide && namespace.settledConstants.has(name) ? orUnseen(value) : value);
  // Ruby calls this hook since 3.2, and for a class before or after `inherited` as its version has it.
  if (m.world.definedNames.has("const_added") && hasVisible(m.world.singletonOf(namespace.object), "const_added"))
    m.when("maybe", () => send(m, m.world.valueOf(namespace), "const_added", [symbol(name)]));
}

/** Where an assignment to, or a definition of, this constant goes. */
export function namespaceFor(m: Machine, node: Constant): Namespace {
  if (node.owner === null) return m.activation.nesting.module;
  if (node.owner === "top") return m.world.object;
  return namespaceOf(evaluateNamespace(m, node.owner)) ?? m.world.unseenModule(false);
}

function isLoaded(m: Machine, className: string): boolean {
  const feature = m.world.library.classes[className]?.feature;
  return feature === undefined || isRequired(m, feature);
}

export function isRequired(m: Machine, feature: string): boolean {
  return isWritten(m, ({ features }) => features.has(feature));
}

function namespaceOf(value: Value): Namespace | null {
  const object = soleObject(value);
  return moduleOf(object) ?? (object?.origin.kind === "constant" ? object.origin.name : null);
}

export function inheritedConstant(m: Machine, module: RubyModule, name: string): Value | undefined {
  for (const ancestor of module.ancestors) {
    const value = ownConstant(m, ancestor, name);
    if (value) return value;
  }
  return undefined;
}

/** One name may mean different constants in different classes, so each class gets an object of its own for it. */
function unseenConstant(m: Machine, name: string, missingIn = m.world.object): Value {
  const { unseenConstants } = m.world;
  const sought = namespaceIn(name) || (missingIn.name ?? "");
  if (makesConstants(m, missingIn) || m.coverage.project.mayMakeConstants(sought)) return unsteadyConstant(m, name);
  mayRaise(m);
  const key = `${m.activation.nesting.module.object.id} ${name}`;
  let value = unseenConstants.get(name) ?? unseenConstants.get(key);
  if (!value) unseenConstants.set(key, (value = permanent(newOutsider(m, { kind: "constant", name })).reference));
  return value;
}

/** It has a `const_missing` in sight. In `class << self`, the class's own is called. */
function makesConstants({ world }: Machine, module: RubyModule): boolean {
  if (!world.definedNames.has("const_missing")) return false;
  const asked = module.attached ? [module.object, module.attached] : [module.object];
  return asked.some((object) => hasVisible(world.singletonOf(object), "const_missing"));
}

/** It may be another object at each read. */
function unsteadyConstant(m: Machine, name: string): Value {
  mayRaise(m);
  return newOutsider(m, { kind: "constant", name }).reference;
}

function fullName(namespace: Namespace, name: string): string {
  return within(typeof namespace === "string" ? namespace : (namespace.name ?? `#${namespace.object.id}`), name);
}
