// What Chromium paints for real programs has no fault, and every arrow leads to the right object.

import assert from "node:assert/strict";
import { programsIn, stepsOf } from "../diagram/programs";
import { paintedFaults } from "./painted";
import { NARROW, PanelPage, WIDE } from "./panel-page";

const STEPS = { examples: 100, "test/fixtures": 1 };

describe("the painted diagrams of programs", () => {
  let panel: PanelPage;
  before(async () => (panel = await PanelPage.open()));
  after(() => panel.close());

  for (const [folder, limit] of Object.entries(STEPS)) {
    for (const size of [WIDE, NARROW]) {
      it(`have no fault in ${folder} at ${size.width} pixels`, async () => {
        await panel.page.setViewportSize(size);
        const programs = programsIn(folder);
        let objects = 0;
        for (const uri of programs) {
          for (const diagram of await stepsOf(uri, limit)) {
            await panel.show(diagram, { uri });
            assert.deepEqual(await paintedFaults(panel.page, diagram), [], `${uri}, step ${diagram.step.index}`);
            objects += diagram.objects.length;
          }
        }
        assert.ok(objects > programs.length, "the programs gave nothing to draw");
      });
    }
  }
});
