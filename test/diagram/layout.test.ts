// Both layouts keep boxes and arrows apart, and the layered one keeps boxes where they were.

import assert from "node:assert/strict";
import Elk from "elkjs/lib/elk.bundled.js";
import fc from "fast-check";
import type { Diagram } from "../../server/src/views/diagram-data";
import { Arranger } from "../../webview/src/arranger";
import { columnLayout } from "../../webview/src/column-layout";
import type { LaidOutPicture } from "../../webview/src/layout";
import { boxIdOf, sceneOf } from "../../webview/src/scene";
import { NO_FILTER, select } from "../../webview/src/selection";
import { faultsOf, shapesOf } from "./geometry";
import { anyDiagram, diagram, frame, MADE_UP, object, slot } from "./made-up";

const elk = new Elk();

async function pictures(diagrams: readonly Diagram[], width = 900): Promise<LaidOutPicture[]> {
  const arranger = new Arranger(elk);
  const result = [];
  for (const each of diagrams) {
    const scene = sceneOf(select(each, NO_FILTER));
    result.push({ scene, layout: await arranger.arrange(scene, "one run", width) });
  }
  return result;
}

describe("the geometry checks", () => {
  const boxes = [0, 100, 200].map((x, at) => ({ id: "abc"[at], x, y: 0, width: 50, height: 50 }));
  const arrow = (to: string, x: number) => ({
    from: "a",
    to,
    points: [
      { x: 40, y: 10 },
      { x, y: 10 },
    ],
  });

  it("find each kind of fault", () => {
    assert.deepEqual(faultsOf({ boxes, arrows: [arrow("b", 100)] }), []);
    assert.deepEqual(faultsOf({ boxes: [boxes[0], { ...boxes[1], x: 49 }], arrows: [] }), ["a overlaps b"]);
    assert.deepEqual(faultsOf({ boxes, arrows: [arrow("b", 90)] }), ["the arrow from a to b ends elsewhere"]);
    assert.deepEqual(faultsOf({ boxes, arrows: [arrow("b", 100), arrow("c", 200)] }), [
      "the arrow from a to b runs along the one to c",
      "the arrow from a to c crosses b",
    ]);
  });
});

describe("layout", () => {
  for (const [name, each] of Object.entries(MADE_UP)) {
    it(`has no fault in ${name}`, async () => {
      for (const width of [300, 900]) assert.deepEqual(faultsOf(shapesOf((await pictures([each], width))[0])), []);
    });
  }

  it("has no fault in any graph, whatever was drawn before it", async () => {
    const property = fc.asyncProperty(anyDiagram, anyDiagram, async (first, second) => {
      for (const { scene, layout } of await pictures([first, second])) {
        assert.deepEqual(faultsOf(shapesOf({ scene, layout })), []);
        assert.deepEqual(faultsOf(shapesOf({ scene, layout: columnLayout(scene) })), []);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it("gives the arrows to one object one arrowhead", async () => {
    const [{ scene, layout }] = await pictures([MADE_UP.grid]);
    const tips = scene.links.filter(({ target }) => target.tag === 2).map(({ id }) => layout.routes.get(id)?.at(-1));
    assert.equal(tips.length, 4);
    assert.equal(new Set(tips.map((tip) => JSON.stringify(tip))).size, 1);
  });

  it("keeps objects in place when names swap, a name is added, and a reference is lost", async () => {
    const objects = [object(1, "Array", [slot("0", 3)]), object(2, "Array", []), object(3, "Hash", [])];
    const steps = await pictures([
      diagram([frame("top level", [slot("a", 1), slot("b", 2)])], objects),
      diagram([frame("top level", [slot("a", 2), slot("b", 1)])], objects),
      diagram([frame("top level", [slot("a", 2), slot("b", 1), slot("c", 4)])], [...objects, object(4, "Set", [])]),
      diagram([frame("top level", [slot("a", 2), slot("b", 1)])], [object(1, "Array", []), ...objects.slice(1)]),
    ]);
    const heights = steps.map(({ layout }) => objects.map(({ key }) => layout.boxes.get(boxIdOf(key))?.y));
    for (const later of heights.slice(1)) assert.deepEqual(later, heights[0]);
    const [array, , hash] = objects.map(({ key }) => steps[3].layout.boxes.get(boxIdOf(key))?.x ?? NaN);
    assert.ok(hash > array, "the object that nothing refers to stays in its column");
  });

  it("leaves objects where they are when a wide frame is popped", async () => {
    const { frames, objects } = MADE_UP.grid;
    const inCall = diagram([...frames, frame("a_long_method", [slot("rows", 1)])], [...objects]);
    const [during, after] = await pictures([inCall, MADE_UP.grid]);
    for (const key of ["o1", "o2", "o4"]) {
      assert.deepEqual(after.layout.boxes.get(boxIdOf(key)), during.layout.boxes.get(boxIdOf(key)));
    }
  });

  it("becomes a column only where a narrow panel needs it, and then stays one", async () => {
    const kinds = async (width: number) =>
      (await pictures([MADE_UP.grid, MADE_UP.conventions, MADE_UP.grid], width)).map(({ layout }) => layout.kind);
    assert.deepEqual(await kinds(300), ["layered", "column", "column"]);
    assert.deepEqual(await kinds(600), ["layered", "layered", "layered"]);
  });
});
