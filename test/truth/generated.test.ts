// No claim about a generated program is wrong. scripts/fuzz.ts makes the same check for longer.

import assert from "node:assert/strict";
import { loadExplain } from "./analyse";
import { describeFailure, programOf, shrink, tryProgram } from "./fuzzing";
import { MODES } from "./generator/programs";
import { EMPTY_TALLY, tally } from "./tally";

const PROGRAMS = 70;

describe("generated programs", () => {
  for (const mode of MODES) {
    it(`get no wrong claim: ${mode}`, async () => {
      const explain = await loadExplain();
      let sum = EMPTY_TALLY;
      for (let seed = 1; seed <= PROGRAMS; seed++) {
        const { report, failure } = await tryProgram(await programOf(mode, seed), mode, explain);
        if (failure) assert.fail(`seed ${seed}\n${describeFailure(await shrink(failure, mode, explain))}`);
        if (report) sum = tally(sum, report);
      }
      assert.ok(sum.endedEarly < PROGRAMS / 5, `${sum.endedEarly} programs ended early`);
      assert.ok(sum.groupsChecked > PROGRAMS && sum.exact > PROGRAMS, "too few claims were checked to show anything");
    });
  }
});
