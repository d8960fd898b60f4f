// The names by which the program can reach objects at one moment: `a`, `h[:k]`, `star.@name`.

import { isConstantName, type Contents } from "../heap/contents";
import type { Heap } from "../heap/heap";
import { hasIndex, presentAt } from "../heap/list";
import type { HeapObject } from "../heap/object";
import { lookUp } from "../heap/table";
import { mayBeObject, NOTHING, soleObject, union, type Value } from "../heap/value";
import type { Activation } from "../interpreter/state/activation";
import { hasVisible, isHidden } from "../interpreter/state/classes";
import { MAX_CONSTANTS_IN_HEAP } from "../interpreter/state/limits";
import { peekLocal } from "../interpreter/state/locals";
import { classOf, moduleOf, type Method, type Nesting, type RubyModule } from "../interpreter/state/ruby-module";
import type { World } from "../interpreter/state/world";
import type { Local, Span } from "../syntax/tree";
import type { Vocabulary } from "./vocabulary";

const MAX_STEPS = 3;
/** Paths are listed shortest first, so these limits drop the least telling ones. */
const MAX_PATHS = 600;
const MAX_SLOTS = 40;
const MAX_LOCALS = 120;

/** A state, seen from the code that is running in it. */
export interface Viewpoint {
  readonly heap: Heap;
  readonly activation: Activation;
  readonly world: World;
  readonly at: Span;
  readonly vocabulary: Vocabulary;
}

export interface Root {
  readonly name: string;
  readonly kind: "local" | "self" | "instanceVariable" | "classVariable" | "global" | "constant";
  readonly local: Local | null;
}

interface Step {
  /** `[0]`, `[:k]`, `.default`, `.@field`, `::NAME`, or `.member` for a struct. */
  readonly text: string;
  /** As a sentence writes it: a field by its reader, or as "'s @field" where there is none. */
  readonly spoken?: string;
  /** What the step gives in these contents, if it is surely there. */
  readonly take: (contents: Contents) => Value | undefined;
}

export interface Path {
  readonly text: string;
  /** As a Ruby programmer would write or say it: `star.name`, or `star's @name` if there is no such reader. */
  readonly spoken: string;
  readonly root: Root;
  readonly steps: readonly Step[];
  /** The path that this one extends. */
  readonly parent: Path | null;
  readonly value: Value;
}

/** Every path that surely leads somewhere and may lead to an object. `accepts` picks the roots. */
export function pathsFrom(viewpoint: Viewpoint, accepts: (root: Root) => boolean = () => true): Path[] {
  const paths: Path[] = [];
  const { heap, activation, world, vocabulary } = viewpoint;
  const inScope = namespacesOf(activation.nesting, world);
  for (const [root, value] of rootsOf(viewpoint)) {
    if (mayBeObject(value) && accepts(root) && isFamiliar(root, vocabulary))
      paths.push({ text: root.name, spoken: root.name, root, steps: [], parent: null, value });
  }
  for (const parent of paths) {
    const [object] = parent.value.objects;
    if (parent.steps.length >= MAX_STEPS || paths.length >= MAX_PATHS) break;
    for (const step of object ? stepsFrom(heap.read(object), parent, inScope, vocabulary) : []) {
      const value = follow(heap, parent.value, step);
      if (!value || !mayBeObject(value)) continue;
      const spoken = parent.spoken + (step.spoken ?? step.text);
      paths.push({
        text: parent.text + step.text,
        spoken,
        root: parent.root,
        steps: [...parent.steps, step],
        parent,
        value,
      });
    }
  }
  return paths;
}

function isFamiliar({ kind, name }: Root, vocabulary: Vocabulary): boolean {
  return kind === "local" || kind === "self" || kind === "instanceVariable" || vocabulary.has(name);
}

/** Gives a function for what a path, found at another moment, leads to at this one. */
export function resolver(viewpoint: Viewpoint): (path: Path) => Value | undefined {
  const roots = new Map([...rootsOf(viewpoint)].map(([root, value]) => [root.name, value]));
  return (path) =>
    path.steps.reduce((value, step) => value && follow(viewpoint.heap, value, step), roots.get(path.root.name));
}

function follow(heap: Heap, holder: Value, step: Step): Value | undefined {
  if (holder.kinds !== 0) return undefined;
  let joined = NOTHING;
  for (const object of holder.objects) {
    const value = step.take(heap.read(object));
    if (!value) return undefined;
    joined = union(joined, value);
  }
  return joined;
}

function stepsFrom(contents: Contents, parent: Path, inScope: ReadonlySet<RubyModule>, vocabulary: Vocabulary): Step[] {
  const { object, fields } = contents;
  const steps: Step[] = [];
  // A path is read as Ruby would run it, so a class's own `[]` could make it mean anything.
  const klass = classOf(object);
  const { list, table } =
    hasVisible(klass, "[]") || hasVisible(klass, "default") ? { list: null, table: null } : contents;
  for (let index = 0; list && index < MAX_SLOTS && hasIndex(list, index) === "yes"; index++) {
    steps.push({
      text: `[${index}]`,
      take: (it) => (it.list && hasIndex(it.list, index) === "yes" ? presentAt(it.list, index) : undefined),
    });
  }
  if (table && object.shape === "hash") {
    for (const { id } of table.entries.slice(0, MAX_SLOTS)) {
      if (!/^(-?\d+|:\w+[?!]?|"[^\\#]*")$/.test(id)) continue;
      const take = (it: Contents): Value | undefined => {
        const isFindable = it.object.shape === "hash" && (!id.startsWith('"') || it.table?.byIdentity === "no");
        const entry = it.table && isFindable ? lookUp(it.table, id) : null;
        return entry?.found === "yes" ? entry.value : undefined;
      };
      steps.push({ text: `[${id}]`, take });
    }
    if (table.hashDefault.objects.length > 0) steps.push({ text: ".default", take: (it) => it.table?.hashDefault });
  }
  const isSelf = parent.root.kind === "self" && parent.steps.length === 0;
  const members = klass?.members;
  const module = parent.root.kind === "constant" ? moduleOf(object) : null;
  for (const [name, value] of module && !inScope.has(module) ? loadedModulesIn(contents, module) : []) {
    if (vocabulary.has(name))
      steps.push({ text: `::${name}`, take: (it) => (it.object === object ? value : undefined) });
  }
  for (const name of fields?.keys() ?? []) {
    if (object.shape === "module" && !vocabulary.has(name)) continue;
    const take = (it: Contents): Value | undefined => it.fields?.get(name);
    if (/^@[^@]/.test(name) && !isSelf) steps.push({ text: `.${name}`, spoken: wayToField(parent.value, name), take });
    else if (module && !inScope.has(module) && isConstantName(name)) steps.push({ text: `::${name}`, take });
    else if (members?.includes(name.slice(1)) && !hasVisible(klass, name.slice(1))) steps.push({ text: name, take });
  }
  return steps;
}

function wayToField({ objects }: Value, field: string): string {
  const name = field.slice(1);
  const hasReader = (object: HeapObject): boolean => {
    const klass = classOf(object);
    return !!klass && !isHidden(klass, name) && klass.lookUp(name, false).every((method) => reads(method, field));
  };
  return objects.every(hasReader) ? `.${name}` : `'s ${field}`;
}

/** `attr_reader :a`, `def a = @a`, or `def a = @a ||= …` once the field is set. */
function reads(method: Method, field: string): boolean {
  if (method.kind === "reader") return method.field === field;
  if (method.kind !== "code" || method.def.scope.locals.some(({ role }) => role === "parameter")) return false;
  const [only, ...others] = method.def.body.statements;
  const variable = only?.kind === "operatorAssign" && only.operator === "||" ? only.target : only;
  return others.length === 0 && variable?.kind === "instanceVariable" && variable.name === field;
}

export function* rootsOf({ heap, activation, world, at }: Viewpoint): Generator<[Root, Value]> {
  const seen = new Set<string>();
  const isNew = (name: string): boolean => seen.size < seen.add(name).size;
  let captures = null as readonly Local[] | null;
  let seesSelf = true;
  for (let owner: Activation | null = activation; owner; owner = owner.parent) {
    for (const local of nearestLocals(owner.scope.locals, at)) {
      // A block cannot see a variable that is first assigned below it.
      const isVisible = owner === activation || local.declaration.start < activation.scope.start;
      if (!isVisible || !isNew(local.name) || !/^[^*&]/.test(local.name) || captures?.includes(local) === false)
        continue;
      yield [{ name: local.name, kind: "local", local }, peekLocal(heap, owner, local)];
    }
    if (!owner.displaced) continue;
    captures ??= owner.scope.captures;
    seesSelf &&= owner.scope.usesSelf;
  }
  if (seesSelf) yield [{ name: "self", kind: "self", local: null }, activation.self];
  const self = seesSelf ? soleObject(activation.self) : null;
  for (const [name, value] of (self && heap.read(self).fields) ?? []) {
    if (/^@[^@]/.test(name)) yield [{ name, kind: "instanceVariable", local: null }, value];
  }
  for (const [name, value] of heap.read(world.globals).fields ?? [])
    yield [{ name, kind: "global", local: null }, value];
  for (const holder of namespacesOf(activation.nesting, world)) {
    const contents = heap.read(holder.object);
    for (const [name, value] of [...(contents.fields ?? []), ...loadedModulesIn(contents, holder)]) {
      const isClassVariable = name.startsWith("@@") && activation.nesting.module.ancestors.includes(holder);
      if (!(isConstantName(name) || isClassVariable) || !isNew(name)) continue;
      yield [{ name, kind: isClassVariable ? "classVariable" : "constant", local: null }, value];
    }
  }
}

/** The classes and modules of other files are kept outside the heap, as are a module's constants past the limit on fields. */
function loadedModulesIn({ fields }: Contents, { settledConstants }: RubyModule): [string, Value][] {
  if (settledConstants.size === 0 || (fields?.size ?? 0) >= MAX_CONSTANTS_IN_HEAP) return [];
  return [...settledConstants].filter(([name]) => !fields?.has(name));
}

/** In a scope with very many variables, those declared last before this point. */
export function nearestLocals(locals: readonly Local[], at: Span): readonly Local[] {
  if (locals.length <= MAX_LOCALS) return locals;
  let [low, high] = [MAX_LOCALS, locals.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((locals[middle]?.declaration.start ?? 0) < at.end) low = middle + 1;
    else high = middle;
  }
  return locals.slice(low - MAX_LOCALS, low);
}

function namespacesOf(nesting: Nesting, world: World): Set<RubyModule> {
  const namespaces = new Set<RubyModule>();
  for (let scope = nesting; scope.outer; scope = scope.outer) namespaces.add(scope.module);
  for (const ancestor of (moduleOf(nesting.module.attached) ?? nesting.module).ancestors) namespaces.add(ancestor);
  return namespaces.add(world.object);
}
