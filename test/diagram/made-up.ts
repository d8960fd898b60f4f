// Diagrams written by hand and at random, for the shapes and the texts that ordinary programs seldom give.

import fc from "fast-check";
import type { Diagram, DiagramFrame, DiagramObject, DiagramSlot } from "../../server/src/views/diagram-data";

/** A slot's value is inline text, or the tags of its objects; a negative tag is a maybe. */
export function slot(label: string, value: string | number | number[], more: Partial<DiagramSlot> = {}): DiagramSlot {
  const tags = typeof value === "string" ? [] : [value].flat();
  return {
    label,
    role: /^\d/.test(label) ? "element" : label === "default" || label === "self" ? label : "variable",
    inline: typeof value === "string" ? value : null,
    targets: tags.map((tag) => ({ object: `o${Math.abs(tag)}`, maybe: tag < 0 })),
    changed: false,
    shadowed: false,
    ...more,
  };
}

const SHAPES: Record<string, DiagramObject["shape"]> = { Array: "array", Hash: "hash", Set: "set", Proc: "proc" };

export function object(
  tag: number,
  title: string,
  slots: DiagramSlot[],
  more: Partial<DiagramObject> = {},
): DiagramObject {
  const traits = { frozen: false, many: false, outside: false, change: null };
  const shape = SHAPES[title] ?? "instance";
  return {
    key: `o${tag}`,
    tag,
    shape,
    title,
    text: null,
    slots,
    madeAt: { start: 0, end: 1 },
    madeElsewhere: null,
    names: [],
    ...traits,
    ...more,
  };
}

function string(tag: number, text: string, more: Partial<DiagramObject> = {}): DiagramObject {
  return object(tag, "String", [], { shape: "string", text: JSON.stringify(text), ...more });
}

export function frame(title: string, slots: DiagramSlot[], more: Partial<DiagramFrame> = {}): DiagramFrame {
  return { key: title, kind: "top", title, parent: null, slots, ...more };
}

export function diagram(frames: DiagramFrame[], objects: DiagramObject[], caption = "Nothing changed."): Diagram {
  const place = { span: { start: 0, end: 1 }, line: 3 };
  const step = { run: 0, runName: "top level", index: 2, count: 9, previousOver: 1, nextOver: 6, ...place, caption };
  return { step, frames, objects };
}

/** One name for an array of `count - 1` arrays. */
export function crowd(count: number): Diagram {
  const rows = Array.from({ length: count - 1 }, (_, at) => object(at + 2, "Array", [slot("0", String(at))]));
  const slots = rows.map(({ tag }, at) => slot(String(at), tag));
  return diagram([frame("top level", [slot("rows", 1)])], [object(1, "Array", slots), ...rows]);
}

export const MARKUP = `</text><script>alert(1)</script> [x](command:y) "] --> %%{init}%% &amp; \\N`;

const lineIn = (name: string) => ({ path: `/app/${name}`, line: 12, column: 1, endLine: 12, endColumn: 3 });

export const MADE_UP = {
  grid: diagram(
    [frame("top level", [slot("grid", 1), slot("size", "3"), slot("row", 2), slot("other", 4)])],
    [
      object(1, "Array", [slot("0", 2), slot("1", 2), slot("2", 2)]),
      object(2, "Array", [slot("0", 3, { changed: true })], { change: "changed" }),
      string(3, "x", { change: "made" }),
      object(4, "Array", []),
    ],
    "② changed; `grid[0]`, `grid[1]` and `row` see it.",
  ),
  conventions: diagram(
    [
      frame("constants", [slot("LIMITS", 1)], { kind: "constants" }),
      frame("top level", [slot("item", 2, { shadowed: true }), slot("either", [-2, -3]), slot("count", "2")]),
      frame("block", [slot("item", 3, { changed: true })], { kind: "block", parent: "top level" }),
      frame("Shelf#add", [slot("self", 4), slot("book", [-3], { inline: "nil" })], { kind: "method" }),
    ],
    [
      object(1, "Hash", [slot(":max", "10"), slot("default", 5)], { frozen: true }),
      string(2, "A long sentence that has to go on for more than one line of its box"),
      object(3, "Array", [slot("0…999", 6), slot("1000", 3)]),
      object(4, "Shelf", [slot("@name", 8)], { outside: true, text: "the receiver", madeAt: null }),
      object(5, "Proc", [slot("seen", 9, { role: "captured" })], { text: "{ |h, k| h[k] = [] }" }),
      object(6, "Book", [slot("@shelf", 4)], { many: true }),
      string(7, "old", { change: "lost" }),
      string(8, "小説 📚", { frozen: true }),
      object(9, "Set", [slot("0", ":a")], { madeAt: null, madeElsewhere: lineIn("a_file_with_quite_a_long_name.rb") }),
    ],
    "`item` now refers to ③.",
  ),
  markup: diagram(
    [frame(MARKUP, [slot(MARKUP, 1), slot("b", MARKUP)])],
    [object(1, MARKUP, [slot(MARKUP, 2)], { text: `${MARKUP}\u0000\u202e\ud800` }), string(2, MARKUP)],
    `\`${MARKUP}\` and ${MARKUP}`,
  ),
  empty: diagram([frame("top level", [])], []),
  crowd: crowd(100),
} satisfies Record<string, Diagram>;

/** Any graph at all: cycles, maybes, objects that nothing refers to, and frames in frames. */
export const anyDiagram: fc.Arbitrary<Diagram> = fc.integer({ min: 1, max: 14 }).chain((count) => {
  const tag = fc.integer({ min: 1, max: count });
  const word = fc.stringMatching(/^[a-z]{1,30}$/);
  const maybes = fc.uniqueArray(tag, { minLength: 1, maxLength: 3 }).map((tags) => tags.map((each) => -each));
  const slots = fc
    .array(fc.tuple(word, fc.oneof(word, tag, tag, maybes)), { maxLength: 4 })
    .map((pairs) => pairs.map(([label, value], at) => slot(label + at, value)));
  const objects = fc.array(fc.tuple(word, slots, fc.boolean(), fc.boolean()), { minLength: count, maxLength: count });
  const frames = fc.array(fc.tuple(slots, fc.boolean()), { minLength: 1, maxLength: 3 });
  return fc.tuple(frames, objects).map(([stack, heap]) =>
    diagram(
      stack.map(([names, nested], at) => frame(`f${at}`, names, { parent: nested && at > 0 ? `f${at - 1}` : null })),
      heap.map(([text, fields, many, isString], at) =>
        isString && !many ? string(at + 1, text) : object(at + 1, text, fields, { many }),
      ),
    ),
  );
});
