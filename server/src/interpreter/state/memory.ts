// Making objects, and reading and writing what they hold.

import { mergeAll, type Answer } from "../../heap/answer";
import { tick } from "../../heap/clock";
import { Contents, joinContents, NEVER } from "../../heap/contents";
import { Fields } from "../../heap/fields";
import { Joiner } from "../../heap/joiner";
import { born } from "../../heap/journal";
import { EMPTY_LIST, type List } from "../../heap/list";
import { HeapObject, type Origin, type Shape } from "../../heap/object";
import { EMPTY_TABLE, type Table } from "../../heap/table";
import type { ProvenanceStepKind } from "../../heap/provenance";
import {
  identified,
  Kind,
  makeValue,
  mayBeObject,
  NO_TOKEN,
  soleObject,
  withToken,
  withProvenance,
  type Value,
} from "../../heap/value";
import { escape } from "./escape";
import { MAX_TEXT } from "./limits";
import type { Machine } from "./machine";
import { mayRaise, raiseError, type ErrorDetails } from "./raising";
import type { RubyModule } from "./ruby-module";
import { hasVisible } from "./classes";
import type { MutationKind } from "../../models/method-facts";

export interface Making {
  /** Tells apart objects of one class that one call makes, such as the result of `zip` and its rows. */
  readonly role?: string;
  readonly origin?: Origin;
  /** Any number of new objects, as the strings of `split` are. What they hold must have no tokens. */
  readonly many?: boolean;
  /** A subclass of the usual class. */
  readonly klass?: RubyModule;
}

/** A new, empty object. Its contents may be filled in at once. */
export function allocate(m: Machine, klass: RubyModule | null, making: Making = {}, shape?: Shape): Contents {
  const object = born({
    shape: shape ?? klass?.shape ?? "instance",
    klass: making.klass ?? klass,
    site: m.at,
    chain: m.activation,
    origin: making.origin,
    role: making.role,
    many: making.many,
    outside: false,
  });
  const contents = m.heap.put(new Contents(object));
  if (m.world.exposesEverything && object.shape !== "cell" && object.shape !== "proc") contents.escapedAt = object.id;
  if (object.shape === "array") contents.list = EMPTY_LIST;
  if (object.shape === "hash" || object.shape === "set") contents.table = EMPTY_TABLE;
  return contents;
}

export function newArray(m: Machine, list: List, making?: Making): Value {
  const contents = allocate(m, m.world.core("Array"), making);
  contents.list = list;
  return contents.object.reference;
}

export function newHash(m: Machine, table: Table, making?: Making): Value {
  const contents = allocate(m, m.world.core("Hash"), making);
  contents.table = table;
  return contents.object.reference;
}

export function newString(m: Machine, text: string | null, making?: Making): Value {
  const contents = allocate(m, m.world.core("String"), making);
  contents.text = bounded(text);
  return contents.object.reference;
}

export function newInstance(m: Machine, klass: RubyModule, fields: Record<string, Value>, making?: Making): Value {
  const contents = allocate(m, klass, making);
  contents.fields = Fields.of(fields);
  if (m.world.definedNames.has("initialize") && hasVisible(klass, "initialize"))
    runPatchedInitialize(m, contents.object);
  return contents.object.reference;
}

/** Ruby makes its own exceptions, times and files by `initialize`, which the program has replaced. */
function runPatchedInitialize(m: Machine, object: HeapObject): void {
  m.coverage.loseName("initialize");
  escape(m, object.reference);
  m.heap.disturb();
}

export function newOutsider(m: Machine, origin: Origin, klass: RubyModule | null = null, role = ""): HeapObject {
  const shape = klass?.shape ?? "unknown";
  return new HeapObject({ shape, klass, site: m.at, chain: m.activation, origin, role, many: false, outside: true });
}

/** Makes `object` a frozen one that anybody may know, and that no heap need hold. */
export function fix(object: HeapObject): Contents {
  const contents = new Contents(object);
  contents.frozen = "yes";
  contents.escapedAt = 0;
  return (object.fixed = contents);
}

/** A frozen string from Ruby's own pool, which may be the very one that another place got for the same text. */
export function pooledString(m: Machine, text: string | null, name: string): Value {
  const object = newOutsider(m, { kind: "result", name }, m.world.core("String"));
  fix(object).text = text;
  return object.reference;
}

/** Gives a value of which nothing is known an outside object, so that it can be drawn and told apart. */
export function embodied(m: Machine, value: Value, origin: Origin): Value {
  if (value.objects.length > 0 || value.kinds !== Kind.unseen) return identified(value);
  const object = newOutsider(m, origin);
  return makeValue(value.token === NO_TOKEN ? object.id : value.token, [object], 0, null, value.provenance);
}

/** The same reference, one step further along its provenance. */
export function withStep(
  m: Machine,
  value: Value,
  kind: ProvenanceStepKind,
  label: string | null,
  holder: Value | null = null,
): Value {
  if (!mayBeObject(value)) return value;
  return withProvenance(value, {
    kind,
    label,
    holder,
    at: m.at,
    chain: m.activation,
    time: tick(),
    value,
    searchedAt: 0,
  });
}

/** One read of something that `holder` holds. */
export function readOut(
  m: Machine,
  holder: Value,
  value: Value,
  kind: ProvenanceStepKind,
  label: string | null,
): Value {
  return withStep(m, identified(value), kind, label, holder);
}

/** The text of a string, or of several that all read the same. */
export function textOf(m: Machine, value: Value | undefined): string | null {
  const first = value?.kinds === 0 ? value.objects[0] : undefined;
  const text = first?.shape === "string" ? m.heap.read(first).text : null;
  const isShared = (object: HeapObject): boolean => object === first || m.heap.read(object).text === text;
  return text !== null && value?.objects.every(isShared) ? text : null;
}

/** The elements, if the value is one array. */
export function listIn(m: Machine, value: Value): List | null {
  const object = soleObject(value);
  return object && m.heap.read(object).list;
}

export function frozenness(m: Machine, value: Value): Answer {
  const answers = value.objects.map((object) => m.heap.read(object).frozen);
  if (value.kinds !== 0) answers.push((value.kinds & Kind.unseen) === 0 ? "yes" : "maybe");
  return mergeAll(answers);
}

export function freeze(m: Machine, object: HeapObject): void {
  if (object.outside || m.heap.read(object).frozen === "yes") return;
  m.noteFreeze();
  m.heap.edit(object).frozen = object.many ? "maybe" : "yes";
}

/** Records a change that is about to be made, and raises instead where the target is frozen. */
export function announce(
  m: Machine,
  target: Value,
  change: MutationKind,
  name: string,
  args: readonly Value[],
  presumed = false,
): void {
  if (m.isDead()) return;
  const frozen = presumed ? "maybe" : frozenness(m, target);
  const { at, activation, loop } = m;
  const heap = m.heap.fork();
  m.events.push({
    kind: "mutated",
    at,
    activation,
    time: tick(),
    loop,
    target,
    change,
    name,
    args,
    presumed,
    frozen,
    forks: m.forks,
    heap,
  });
  if (frozen === "yes") raiseError(m, "FrozenError", frozenError(m, target));
  else if (frozen === "maybe") mayRaise(m);
}

/** What the FrozenError for a change of `target` holds. */
function frozenError(m: Machine, target: Value): ErrorDetails {
  const message = m.rescuer && m.coverage.isScript ? m.world.library.frozenMessage(m, target) : null;
  return { message, fields: { ".receiver": target } };
}

/** Changes an object. One that stands for many keeps its old contents too, and one that has escaped takes `stored` along. */
export function write(m: Machine, object: HeapObject, change: (contents: Contents) => void, stored?: Value): void {
  if (m.isDead() || object.fixed) return;
  let contents: Contents;
  if (object.many) {
    const old = m.heap.read(object);
    const changed = old.copy();
    change(changed);
    contents = m.heap.put(joinContents(old, changed, new Joiner(false)).mapped((value) => withToken(value, NO_TOKEN)));
  } else {
    contents = m.heap.edit(object);
    change(contents);
  }
  if (contents.escapedAt === NEVER) return;
  if (stored) escape(m, stored);
  else
    contents.forEachValue((value) => {
      escape(m, value);
    });
}

export function setList(m: Machine, object: HeapObject, list: List): void {
  m.spend(list.items.length >>> 4);
  if (list.rest) m.world.inexactCollections.add(object);
  rewrite(m, object, (contents) => (contents.list = list));
}

export function setTable(m: Machine, object: HeapObject, table: Table): void {
  m.spend(table.entries.length >>> 3);
  if (table.others) m.world.inexactCollections.add(object);
  rewrite(m, object, (contents) => (contents.table = table));
}

export function setText(m: Machine, object: HeapObject, text: string | null): void {
  rewrite(m, object, (contents) => (contents.text = bounded(text)));
}

/** An outside object may be any escaped one, so a write to it may have changed any of those. */
function rewrite(m: Machine, object: HeapObject, change: (contents: Contents) => void): void {
  write(m, object, change);
  if (object.outside) m.heap.disturb();
}

function bounded(text: string | null): string | null {
  return text !== null && text.length <= MAX_TEXT ? text : null;
}
