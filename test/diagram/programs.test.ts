// The layouts of real programs have no fault as one steps through them.

import assert from "node:assert/strict";
import Elk from "elkjs/lib/elk.bundled.js";
import { Arranger } from "../../webview/src/arranger";
import { columnLayout } from "../../webview/src/column-layout";
import { sceneOf } from "../../webview/src/scene";
import { NO_FILTER, select } from "../../webview/src/selection";
import { faultsOf, shapesOf } from "./geometry";
import { programsIn, stepsOf } from "./programs";

const STEPS = { examples: 100, "test/fixtures": 3 };

describe("the diagrams of programs", () => {
  for (const [folder, limit] of Object.entries(STEPS)) {
    it(`have no fault in ${folder}`, async () => {
      const arranger = new Arranger(new Elk());
      const programs = programsIn(folder);
      let arrows = 0;
      for (const path of programs) {
        for (const diagram of await stepsOf(path, limit)) {
          const scene = sceneOf(select(diagram, NO_FILTER));
          for (const layout of [await arranger.arrange(scene, path, 900), columnLayout(scene)]) {
            assert.deepEqual(faultsOf(shapesOf({ scene, layout })), [], `${path}, step ${diagram.step.index}`);
          }
          arrows += scene.links.length;
        }
      }
      assert.ok(arrows > programs.length, "the programs gave nothing to draw");
    });
  }
});
