// Focus, "only shared" and folding choose the right objects, and count every one that they leave out.

import assert from "node:assert/strict";
import fc from "fast-check";
import { NO_FILTER, select, type Selection } from "../../webview/src/selection";
import { anyDiagram, crowd, diagram, frame, MADE_UP, object, slot } from "./made-up";

const tagsOf = ({ objects }: Selection) => objects.map(({ tag }) => tag);

describe("selection", () => {
  it("focuses on a name's object, what it holds, and whoever else reaches those", () => {
    const selection = select(MADE_UP.grid, { ...NO_FILTER, focus: { on: "name", frame: "top level", label: "row" } });
    assert.deepEqual(tagsOf(selection), [1, 2, 3]);
    assert.deepEqual(
      selection.frames[0].slots.map(({ label }) => label),
      ["grid", "row"],
    );
    assert.deepEqual([selection.focused, selection.filtered, selection.frames[0].omitted], [["o2"], 1, 2]);
  });

  it("hides nothing at a step where the focus does not exist", () => {
    assert.deepEqual(
      tagsOf(select(MADE_UP.grid, { ...NO_FILTER, focus: { on: "objects", keys: ["o9"] } })),
      [1, 2, 3, 4],
    );
  });

  it("counts a run of slots and a default object as sharing, but not a default block or a pile", () => {
    const holders = [slot("0…999", 5), slot("default", 6), slot("default", 7), slot("0…999", 8)];
    const heap = diagram(
      [
        frame(
          "top level",
          holders.map((_, at) => slot(`v${at}`, at + 1)),
        ),
      ],
      [
        ...holders.map((each, at) => object(at + 1, "Holder", [each])),
        ...[
          object(5, "Array", []),
          object(6, "Array", []),
          object(7, "Proc", []),
          object(8, "Array", [], { many: true }),
        ],
      ],
    );
    assert.deepEqual(tagsOf(select(heap, { ...NO_FILTER, onlyShared: true })), [1, 5, 2, 6]);
  });

  it("folds what is past the limit, but never what just changed", () => {
    const { objects, ...rest } = crowd(100);
    const changed = objects.map((each) => (each.tag === 99 ? { ...each, change: "changed" as const } : each));
    const selection = select({ ...rest, objects: changed }, NO_FILTER);
    assert.deepEqual([selection.objects.length, selection.folded, selection.objects[0].omitted], [60, 40, 40]);
    assert.ok(tagsOf(selection).includes(99));
  });

  it("accounts for every object and slot, and leaves no arrow without its object", () => {
    const filters = fc.record({
      focus: fc.constantFrom(null, { on: "objects", keys: ["o2"] } as const),
      onlyShared: fc.boolean(),
      limit: fc.integer({ min: 1, max: 15 }),
    });
    const property = fc.property(anyDiagram, filters, (whole, filter) => {
      const { frames, objects, filtered, folded } = select(whole, filter);
      assert.equal(objects.length + filtered + folded, whole.objects.length);
      assert.ok(objects.length <= filter.limit);
      for (const { key, slots, omitted } of [...frames, ...objects]) {
        const original = [...whole.frames, ...whole.objects].find((each) => each.key === key);
        assert.equal(slots.length + omitted, original?.slots.length);
        for (const target of slots.flatMap(({ targets }) => targets))
          assert.ok(objects.some((it) => it.key === target.object));
      }
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });
});
