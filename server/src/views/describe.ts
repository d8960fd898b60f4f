// Words for values and objects, shared by hover, hints and the diagram.

import type { Contents } from "../heap/contents";
import type { Heap } from "../heap/heap";
import type { HeapObject } from "../heap/object";
import { areSame } from "../heap/verdict";
import { Kind, soleObject, type Value } from "../heap/value";
import { keyLabel } from "../interpreter/evaluation/keys";
import { classOf, moduleOf } from "../interpreter/state/ruby-module";
import { factsOf } from "../models/method-facts";
import type { Sources } from "../project/sources";
import { shortened } from "../rules/rule";
import type { Span } from "../syntax/tree";

export function className(object: HeapObject): string {
  const module = moduleOf(object);
  if (module) return module.name ?? (module.isClass ? "Class" : "Module");
  const klass = classOf(object)?.realClass;
  return klass ? (klass.ancestors.find((it) => it.isClass && it.name !== null)?.name ?? "Object") : "Object";
}

/** The immediates that a value may be, as Ruby shows them where they are known. */
export function immediates({ kinds, known }: Value): string[] {
  const has = (kind: number): boolean => (kinds & kind) !== 0;
  const shown: string[] = [];
  if (has(Kind.integer)) shown.push(known === null ? "Integer" : String(known));
  if (has(Kind.float)) shown.push(known === null ? "Float" : Number.isInteger(known) ? `${known}.0` : String(known));
  if (has(Kind.symbol)) shown.push(known === null ? "Symbol" : symbolText(String(known)));
  if (has(Kind.true)) shown.push("true");
  if (has(Kind.false)) shown.push("false");
  if (has(Kind.nil)) shown.push("nil");
  return shown;
}

function symbolText(name: string): string {
  return /^[^\s"':]+$/.test(name) ? `:${name}` : `:${JSON.stringify(name)}`;
}

/** Code as a sentence shows it: without its comments, on one line, and cut short. */
export function quoted(sources: Sources, span: Span): string {
  let [code, from] = ["", span.start];
  for (const comment of sources.programAt(span).comments) {
    if (comment.start < from || comment.start >= span.end) continue;
    code += sources.textOf({ start: from, end: comment.start });
    from = Math.min(comment.end, span.end);
  }
  return shortened(`${code}${sources.textOf({ start: from, end: span.end })}`.trim());
}

/** "a, b, c and 2 more" */
export function listed(names: readonly string[], most: number): string {
  const more = names.length - most;
  return more > 0 ? `${names.slice(0, most).join(", ")} and ${more} more` : names.join(", ");
}

/** "a, b and c", or with more than four of them "a, b, c and 2 more". */
export function joined(names: readonly string[]): string {
  return names.length > 1 && names.length <= 4
    ? `${names.slice(0, -1).join(", ")} and ${names.at(-1) ?? ""}`
    : listed(names, 3);
}

export function withArticle(noun: string): string {
  return `${/^(?!U[sR]|Uni)[AEIOU]/.test(noun) ? "an" : "a"} ${noun}`;
}

export function overlaps(a: Value, b: Value): boolean {
  return areSame(a, b) || a.objects.some((object) => b.objects.includes(object));
}

/** As the result of `nil.to_s` is. Its site is only the first place that asked for it. */
export function isKeptByRuby({ permanent, outside, shape, origin }: HeapObject): boolean {
  return permanent && outside && shape === "string" && origin.kind === "result";
}

export function isMutable(heap: Heap, value: Value): boolean {
  return value.objects.some(
    (object) => !["module", "proc"].includes(object.shape) && heap.read(object).frozen !== "yes",
  );
}

/** `select` and `sort` make new collections too, but nobody takes their result for an independent copy. */
export function isMeantAsCopy(how: string): boolean {
  const { returns, yields, holds } = factsOf(how) ?? {};
  if (how === "Array.new" || how === "*" || how === "+@") return true;
  return returns === "copy" && how !== "+" && how !== "|" && (!yields || holds === "contents");
}

/** The steps, such as `[:tags]`, at which a copy holds a mutable object that its original holds too. */
export function stillShared(heap: Heap, copy: HeapObject, certainty: "surely" | "maybe" = "surely"): string[] {
  const original = copy.origin.kind === "copy" ? soleObject(copy.origin.of) : null;
  if (!original) return [];
  const isSure = certainty === "surely";
  const areOne = isSure ? areSame : overlaps;
  const theirs = slotsOf(heap.read(original), isSure).map(([, value]) => value);
  return slotsOf(heap.read(copy), isSure)
    .filter(([, value]) => isMutable(heap, value) && theirs.some((other) => areOne(other, value)))
    .map(([step]) => step);
}

function slotsOf({ list, table, fields }: Contents, sureOnly: boolean): (readonly [string, Value])[] {
  return [
    ...(list?.items.map((item, index) => [`[${index}]`, item] as const) ?? []),
    ...(table?.entries
      .filter(({ sure }) => sure || !sureOnly)
      .map(({ id, value }) => [`[${keyLabel(id) ?? "…"}]`, value] as const) ?? []),
    ...(table ? [["its default", table.hashDefault] as const] : []),
    ...(fields ?? []),
  ];
}
