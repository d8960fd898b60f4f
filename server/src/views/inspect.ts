// A value as Ruby's `inspect` writes it, with `?` for each part that is not known.

import type { Contents } from "../heap/contents";
import type { Heap } from "../heap/heap";
import type { List } from "../heap/list";
import type { HeapObject } from "../heap/object";
import type { Table } from "../heap/table";
import { isOnly, Kind, soleObject, type Value } from "../heap/value";
import { hasVisible } from "../interpreter/state/classes";
import { classOf, moduleOf } from "../interpreter/state/ruby-module";
import { className, immediates } from "./describe";

export const UNKNOWN = "?";

/** Further elements, and those nested deeper, are written as `…`. */
const MOST_ELEMENTS = 12;
const MAX_DEPTH = 4;

/** `within` are the collections that are being written around it. */
export function inspect(heap: Heap, value: Value, within: readonly HeapObject[] = []): string {
  const object = soleObject(value);
  if (!object) return value.objects.length === 0 ? immediate(value) : UNKNOWN;
  if (moduleOf(object)) return object.inexact ? UNKNOWN : className(object);
  if (!classOf(object) || (object.outside && !object.fixed)) return UNKNOWN;
  const contents = heap.read(object);
  if (object.shape === "string") return contents.text === null ? UNKNOWN : stringText(contents.text);
  if (within.includes(object)) return object.shape === "array" ? "[...]" : object.shape === "hash" ? "{...}" : "…";
  if (within.length >= MAX_DEPTH) return "…";
  const part = (held: Value): string => inspect(heap, held, [...within, object]);
  if (contents.list) return `[${elements(contents.list, part).join(", ")}]`;
  if (!contents.table) return record(contents, part);
  const isSet = object.shape === "set";
  const listed = entries(contents.table, (key, held) => (isSet ? part(key) : `${keyText(part(key))} ${part(held)}`));
  return isSet ? `Set[${listed}]` : `{${listed}}`;
}

export function elements({ items, rest, size }: List, part: (value: Value) => string): string[] {
  const more = items.length > MOST_ELEMENTS || (rest && size !== null) ? ["…"] : rest ? [`*${UNKNOWN}`] : [];
  return [...items.slice(0, MOST_ELEMENTS).map(part), ...more];
}

/** The control characters that JSON and Ruby escape alike are the common ones; Ruby also escapes what would interpolate. */
export function stringText(text: string): string {
  return JSON.stringify(text).replace(/#(?=[{$@])/g, "\\#");
}

function immediate(value: Value): string {
  const [only, ...others] = immediates(value);
  const isKnown = value.known !== null || isOnly(value, Kind.nil | Kind.true | Kind.false);
  return only !== undefined && others.length === 0 && isKnown && (value.kinds & Kind.unseen) === 0 ? only : UNKNOWN;
}

function entries(table: Table, entry: (key: Value, value: Value) => string): string {
  const sure = table.entries.filter((it) => it.sure);
  const isOpen = table.others !== null || sure.length < table.entries.length;
  const listed = sure.slice(0, MOST_ELEMENTS).map(({ key, value }) => entry(key, value));
  return [...listed, ...(sure.length > MOST_ELEMENTS ? ["…"] : isOpen ? [UNKNOWN] : [])].join(", ");
}

/** Since Ruby 3.4 a symbol is written as `a: 1`, and any other key as `"a" => 1`. */
function keyText(key: string): string {
  if (!key.startsWith(":")) return `${key} =>`;
  const name = key.slice(1);
  return /^("|[\p{L}_][\p{L}\p{N}_]*[?!]?$)/u.test(name) ? `${name}:` : `"${name}":`;
}

/** A struct lists its members. Any other object's text has its address, or is of the program's own making. */
function record(contents: Contents, part: (value: Value) => string): string {
  const klass = classOf(contents.object);
  const name = className(contents.object);
  const isStruct = klass?.ancestors.some((it) => it.isCore && it.name === "Struct");
  if (!klass?.members || hasVisible(klass, "inspect")) return `#<${name}>`;
  const members = klass.members.map((member) => `${member}=${part(contents.field(`.${member}`))}`);
  return `#<${isStruct ? "struct" : "data"} ${name} ${members.join(", ")}>`;
}
