// `inspect` as Ruby 4.0 words it, with the program's own `inspect` called wherever Ruby would call it.

import type { Contents } from "../../heap/contents";
import type { HeapObject } from "../../heap/object";
import { isExact } from "../../heap/table";
import { wholeText, type Pieces } from "../../heap/transcript";
import { identified, isOnly, Kind, knownSymbol, NIL, soleObject, truthiness, type Value } from "../../heap/value";
import { defines, mayCallBack } from "../../interpreter/calls/callbacks";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { send } from "../../interpreter/calls/dispatch";
import { immediateText, toText } from "../../interpreter/evaluation/conversions";
import type { Machine } from "../../interpreter/state/machine";
import { textOf } from "../../interpreter/state/memory";
import { classOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { quoted, symbolText } from "../strings/text";
import type { RegexpLiteral } from "../../syntax/tree";
import { recipeOf } from "../enumerators/to-enum";

/** Deeper structures have no known text. */
const MAX_DEPTH = 12;

/** Text, and the values whose `inspect` goes between. */
type Layout = readonly (string | null | Value)[];

/** The text where all of it is known. */
export function inspected(m: Machine, value: Value): string | null {
  return wholeText(inspectedPieces(m, value));
}

/** `outer` are the objects that are being inspected around it. */
export function inspectedPieces(m: Machine, value: Value, outer: readonly HeapObject[] = []): Pieces {
  const object = soleObject(value);
  if (defines(m, value, "inspect")) return [toText(m, send(m, value, "inspect"))()];
  if (object?.shape === "string") return [quoted(textOf(m, value))];
  if (object?.shape === "module") return [object.outside ? null : textOf(m, send(m, value, "inspect"))];
  const klass = object && classOf(object);
  const own = klass?.lookUp("inspect", true)[0];
  if (klass && !object.outside && own?.kind === "core" && hasOwnText(klass))
    return [textOf(m, send(m, value, "inspect"))];
  if (object) return partsInspected(m, object, outer);
  mayCallBack(m, [value], ["inspect"]);
  if (value.objects.length > 0) return [m.world.definedNames.has("inspect") ? null : quoted(textOf(m, value))];
  if (isOnly(value, Kind.nil)) return ["nil"];
  return [isOnly(value, Kind.symbol) ? symbolText(knownSymbol(value)) : immediateText(value)];
}

/** Its text is no list of its parts. */
function hasOwnText(klass: RubyModule): boolean {
  return klass.ancestors.some(({ isCore, name }) => isCore && (name === "SimpleDelegator" || name === "Exception"));
}

function partsInspected(m: Machine, object: HeapObject, outer: readonly HeapObject[]): Pieces {
  if (outer.includes(object)) return [object.many ? null : (RECURSIONS[object.shape] ?? null)];
  const contents = m.heap.read(object);
  const layout = outer.length < MAX_DEPTH && !m.isExhausted() ? layoutOf(m, contents) : null;
  if (layout) {
    m.spend(layout.length >>> 2);
    const inner = [...outer, object];
    const pieces = layout.flatMap((part) =>
      part === null || typeof part === "string" ? part : inspectedPieces(m, identified(part), inner),
    );
    // The program's own `inspect` may have changed it meanwhile.
    const { list, table } = m.heap.read(object);
    if (list === contents.list && table === contents.table) return pieces;
  }
  if (m.world.definedNames.has("inspect") && object.shape !== "module") {
    const parts: Value[] = [];
    m.heap.read(object).forEachValue((part) => parts.push(part));
    mayCallBack(m, parts, ["inspect"]);
  }
  return [null];
}

/** How an object is shown inside itself. */
const RECURSIONS: Partial<Record<HeapObject["shape"], string>> = { array: "[...]", hash: "{...}" };

function layoutOf(m: Machine, contents: Contents): Layout | null {
  const { object, list, table } = contents;
  const klass = classOf(object)?.realClass;
  if (!klass || object.inexact || klass.ancestors.some(({ unseen }) => unseen)) return null;
  if (list) return list.rest ? null : ["[", ...separated(list.items.map((item) => [item])), "]"];
  if (table && !isExact(table)) return null;
  if (table && object.shape === "hash") return ["{", ...separated(table.entries.map(entryLayout)), "}"];
  if (table) return klass.isCore ? ["Set[", ...separated(table.entries.map(({ key }) => [key])), "]"] : null;
  const core = klass.ancestors.find(({ isCore, isClass }) => isCore && isClass)?.name;
  if (klass.members) return recordLayout(contents, klass, core === "Data" ? "data" : "struct");
  if (core === "Range") return rangeLayout(contents);
  if (object === m.world.main) return ["main"];
  if (klass.isCore && core === "Enumerator") return enumeratorLayout(m, object);
  if (core === "Regexp") return regexpLayout(object);
  return core === "Object" ? objectLayout(contents, klass) : null;
}

function separated(parts: readonly Layout[]): Layout {
  return parts.flatMap((part, index) => (index === 0 ? part : [", ", ...part]));
}

/** A symbol is written as a label, and in quotes where it could not be one without them. */
function entryLayout({ key, value }: { readonly key: Value; readonly value: Value }): Layout {
  const name = knownSymbol(key);
  if (name === null) return (key.kinds & (Kind.symbol | Kind.unseen)) === 0 ? [key, " => ", value] : [null, value];
  return [/^[\p{L}_][\p{L}\w]*[?!]?$/u.test(name) ? name : quoted(name), ": ", value];
}

function recordLayout(contents: Contents, { name, members }: RubyModule, kind: string): Layout | null {
  if (name?.includes("#") || !members?.length || !members.every((member) => /^[A-Za-z_]\w*$/.test(member))) return null;
  const parts = members.map((member) => [`${member}=`, contents.field(`.${member}`)]);
  return [`#<${kind} `, name === null ? "" : `${name} `, ...separated(parts), ">"];
}

/** Only a literal has a known source. */
function regexpLayout({ internals }: HeapObject): Layout | null {
  const literal = internals as RegexpLiteral | null;
  const [source] = literal?.parts ?? [];
  const isPlain = literal?.parts.length === 1 && typeof source === "string" && /^[ -.0-~]*$/.test(source);
  return isPlain && /^m?i?x?$/.test(literal.flags) ? [`/${source}/${literal.flags}`] : null;
}

/** A missing end is left out, unless both are missing. */
function rangeLayout(contents: Contents): Layout | null {
  const [from, to] = [contents.field(".begin"), contents.field(".end")];
  const exclusive = truthiness(contents.field(".exclusive"));
  if (exclusive === "maybe") return null;
  const shown = (end: Value, other: Value): Value | string =>
    isOnly(end, Kind.nil) && !isOnly(other, Kind.nil) ? "" : end;
  return [shown(from, to), exclusive === "yes" ? "..." : "..", shown(to, from)];
}

/** The address differs from run to run. */
function objectLayout({ fields, openFields, unevenFields }: Contents, { name }: RubyModule): Layout | null {
  if (name === null || name.includes("#") || openFields || unevenFields) return null;
  const variables = [...(fields ?? [])].filter(([field]) => field.startsWith("@"));
  const shown = separated(variables.map(([field, value]) => [`${field}=`, value]));
  return [`#<${name}:0x`, null, shown.length > 0 ? " " : "", ...shown, ">"];
}

/** An enumerator shows the method that made it, and these have no other name for it to show. */
const SHOWN_AS_CALLED = new Set(
  `each each_with_index each_with_object each_index each_slice each_cons each_char with_index map collect select reject
   times upto downto`.split(/\s+/),
);

function enumeratorLayout(m: Machine, { reference }: HeapObject): Layout | null {
  const { source, method, args, keywords } = recipeOf(m, reference) ?? {};
  if (!source || !args || !SHOWN_AS_CALLED.has(method ?? "") || args.rest || keywords !== NIL) return null;
  // A last hash is shown as keywords.
  if (args.items.at(-1)?.objects.some(({ shape }) => shape === "hash")) return null;
  const given = args.items.length > 0 ? ["(", ...separated(args.items.map((item) => [item])), ")"] : [];
  return ["#<Enumerator: ", source, `:${method ?? ""}`, ...given, ">"];
}

/** What Ruby's own `to_s` gives for a plain object: its class and its address. */
export function addressPieces(m: Machine, value: Value): Pieces | null {
  const object = soleObject(value);
  const klass = object && !object.outside && !object.inexact && object !== m.world.main ? classOf(object) : null;
  const name = klass?.realClass.name;
  const isPlain = klass?.ancestors.every(
    (it) => !it.unseen && (!it.isCore || !it.isClass || /^(BasicObject|Object|Enumerator)$/.test(it.name ?? "")),
  );
  return name && isPlain && !name.includes("#") && !defines(m, value, "to_s") ? [`#<${name}:0x`, null, ">"] : null;
}

/** Ruby's own `inspect` for the receiver. */
export function inspection(call: CoreCall): Value {
  const object = soleObject(call.receiver);
  return call.newString(object && wholeText(partsInspected(call.m, object, [])));
}

/** Ruby's own `to_s`, which for a collection or a record is its `inspect`. */
export function plainText(call: CoreCall): Value {
  const object = soleObject(call.receiver);
  if (object === call.m.world.main) return call.newString("main");
  const klass = object && classOf(object);
  const isPlain = !object || (object.shape === "instance" && !klass?.members && klass?.name !== "OpenStruct");
  return isPlain ? call.newString(null) : inspection(call);
}

export function frozenMessage(m: Machine, target: Value): string | null {
  const object = soleObject(target);
  const klass = object && classOf(object);
  const text = inspected(m, target);
  // An object with a singleton class is named by that.
  return klass?.name && !klass.name.includes("#") && text !== null
    ? `can't modify frozen ${klass.name}: ${text}`
    : null;
}
