// What one object holds at one point of the program.

import { merge, type Answer } from "./answer";
import { tick } from "./clock";
import { Fields } from "./fields";
import type { Joiner } from "./joiner";
import { anyElement, joinLists, looseList, mapList, type List } from "./list";
import type { HeapObject } from "./object";
import { blurredTable, joinTables, mapTable, type Table } from "./table";
import { isBlurred, NIL, nilness, orUnseen, UNSEEN, type Value } from "./value";

/** With `Infinity` for this, the engine would keep every time of escape in a box of its own. */
export const NEVER = null;

export function earlier(time: number | typeof NEVER, other: number | typeof NEVER): number | typeof NEVER {
  return time === NEVER || (other !== NEVER && other < time) ? other : time;
}

/** How far unseen code can reach a local: through a closure that reads or assigns it, or freely, by a binding. */
export const Exposure = { none: 0, read: 1, assigned: 2, bound: 3 } as const;

/** Only `Heap.edit` hands out contents that may be written to. */
export class Contents {
  frozen: Answer = "no";
  /** When unseen code could first reach it. */
  escapedAt: number | typeof NEVER = NEVER;
  /** It has escaped on some paths only, so what it holds on the others has not. */
  partlyEscaped = false;
  /** When its slots were last right. Any later unseen call may have changed an escaped object. */
  checkedAt = 0;
  /** Instance variables; a module's constants and class variables; globals; a struct's members, as `.name`. */
  fields: Fields | null = null;
  /** A field that is not listed may have been set by unseen code. */
  openFields = false;
  /** On some paths it has fewer fields, which then read as nil, or has them in another order. */
  unevenFields = false;
  list: List | null = null;
  table: Table | null = null;
  /** A string's characters, where known. */
  text: string | null = null;
  /** A frame's variables, and the `Exposure` of each. */
  locals: Value[] | null = null;
  exposure: readonly number[] | null = null;
  /** The heap that may change it in place. */
  owner = 0;
  private afterUnseenCall: Contents | null = null;

  constructor(readonly object: HeapObject) {}

  copy(object = this.object): Contents {
    const copy = this.sharingCopy(object);
    copy.fields = this.fields?.copy() ?? null;
    copy.locals = this.locals?.slice() ?? null;
    return copy;
  }

  /** Its `fields` and `locals` are still the original's, and are to be replaced. */
  private sharingCopy(object: HeapObject): Contents {
    const copy = new Contents(object);
    copy.frozen = this.frozen;
    copy.escapedAt = this.escapedAt;
    copy.partlyEscaped = this.partlyEscaped;
    copy.checkedAt = this.checkedAt;
    copy.fields = this.fields;
    copy.openFields = this.openFields;
    copy.unevenFields = this.unevenFields;
    copy.list = this.list;
    copy.table = this.table;
    copy.text = this.text;
    copy.locals = this.locals;
    copy.exposure = this.exposure;
    return copy;
  }

  field(name: string): Value {
    return this.fields?.get(name) ?? (this.openFields || isConstantName(name) ? UNSEEN : NIL);
  }

  /** Whether the field has been set, which a nil in it does not tell. */
  hasField(name: string): Answer {
    const value = this.fields?.get(name);
    if (!value) return this.openFields ? "maybe" : "no";
    return nilness(value) === "no" || !(this.unevenFields || this.openFields) ? "yes" : "maybe";
  }

  setField(name: string, value: Value): void {
    (this.fields ??= Fields.empty()).set(name, value);
  }

  /** These contents after unseen code has had the chance to change them. */
  blurred(): Contents {
    if (this.afterUnseenCall) return this.afterUnseenCall;
    const blurred = this.sharingCopy(this.object);
    blurred.frozen = "maybe";
    blurred.openFields = true;
    blurred.fields = this.fields && blurredFields(this.fields);
    blurred.list = this.list && looseList(orUnseen(anyElement(this.list)));
    blurred.table = this.table && blurredTable(this.table);
    blurred.text = null;
    blurred.locals = this.locals?.map((value, index) => blurredLocal(value, this.exposure?.[index])) ?? null;
    return (this.afterUnseenCall = blurred.afterUnseenCall = blurred);
  }

  forEachValue(visit: (value: Value) => void): void {
    this.fields?.forEachValue(visit);
    for (const value of this.locals ?? this.list?.items ?? []) visit(value);
    if (this.list?.rest) visit(this.list.rest);
    if (!this.table) return;
    const { entries, others, hashDefault, defaultBlock } = this.table;
    for (const { key, value } of others ? [...entries, others] : entries) {
      visit(key);
      visit(value);
    }
    visit(hashDefault);
    visit(defaultBlock);
  }

  mapped(change: (value: Value) => Value, object = this.object): Contents {
    const mapped = this.sharingCopy(object);
    mapped.fields = this.fields?.map((value) => change(value)) ?? null;
    mapped.list = this.list && mapList(this.list, change);
    mapped.table = this.table && mapTable(this.table, change);
    mapped.locals = this.locals?.map((value) => change(value)) ?? null;
    return mapped;
  }
}

/** Blurred contents are copied before any write, so they can share fields that blurring leaves alone. */
function blurredFields(fields: Fields): Fields {
  return fields.some(isBlurrable) ? fields.map(blurredField) : fields;
}

function isBlurrable(value: Value, name: string): boolean {
  return !isBlurred(value) && !isConstantName(name);
}

function blurredField(value: Value, name: string): Value {
  return isConstantName(name) ? value : orUnseen(value);
}

function blurredLocal(value: Value, exposure: number | undefined): Value {
  if (exposure === Exposure.bound) return UNSEEN;
  return exposure === Exposure.assigned ? orUnseen(value) : value;
}

/** Other fields start with a sigil. We assume that unseen code does not assign our constants again. */
export function isConstantName(name: string): boolean {
  const first = name.charAt(0);
  return first !== "@" && first !== "$" && first !== ".";
}

export function joinContents(left: Contents, right: Contents, joiner: Joiner): Contents {
  const joined = new Contents(left.object);
  joined.escapedAt = earlier(left.escapedAt, right.escapedAt);
  joined.partlyEscaped =
    left.partlyEscaped || right.partlyEscaped || (left.escapedAt === NEVER) !== (right.escapedAt === NEVER);
  joined.checkedAt = tick();
  joiner.note((joined.escapedAt === NEVER) === (left.escapedAt === NEVER));
  if (left.locals && right.locals) {
    joined.locals = joinLocals(left.locals, right.locals, joiner);
    joined.exposure = joinExposure(left.exposure, right.exposure, joiner);
    return joined;
  }
  joined.frozen = merge(left.frozen, right.frozen);
  joined.openFields = left.openFields || right.openFields;
  joined.text = left.text === right.text ? left.text : null;
  joiner.note(joined.frozen === left.frozen && joined.openFields === left.openFields && joined.text === left.text);
  joined.fields = joinFields(left, right, joiner);
  joined.unevenFields = joined.openFields || left.unevenFields || right.unevenFields || !haveSameFields(left, right);
  joiner.note(joined.openFields || joined.unevenFields === left.unevenFields);
  joined.list = left.list && right.list ? joinLists(left.list, right.list, joiner) : (left.list ?? right.list);
  joined.table = left.table && right.table ? joinTables(left.table, right.table, joiner) : (left.table ?? right.table);
  return joined;
}

function joinLocals(left: readonly Value[], right: readonly Value[], joiner: Joiner): Value[] {
  return left.map((value, index) => joiner.value(value, right[index] ?? NIL));
}

function haveSameFields({ fields: left }: Contents, { fields: right }: Contents): boolean {
  return left === right || (left !== null && right !== null && left.hasNamesOf(right));
}

function joinFields(left: Contents, right: Contents, joiner: Joiner): Fields | null {
  if (left.fields === right.fields) return left.fields;
  const fields = left.fields?.map((value, name) => joiner.value(value, right.field(name))) ?? Fields.empty();
  if (!right.fields || fields.extends(right.fields)) return fields;
  right.fields.forEach((value, name) => {
    if (!fields.has(name)) fields.set(name, joiner.value(left.field(name), value));
  });
  return fields;
}

function joinExposure(
  left: readonly number[] | null,
  right: readonly number[] | null,
  joiner: Joiner,
): readonly number[] | null {
  if (left === right || !right) return left;
  const joined = right.map((exposure, index) => Math.max(exposure, left?.[index] ?? Exposure.none));
  joiner.note(joined.every((exposure, index) => exposure === (left?.[index] ?? Exposure.none)));
  return joined;
}
