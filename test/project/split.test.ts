// Programs whose truth is known keep it when their definitions are moved to other files.

import assert from "node:assert/strict";
import { cases, isAlarm } from "../rules/cases";
import { checkFixture, languageFixtures } from "../truth/fixtures";
import { describeFailure, programOf, tryProgram } from "../truth/fuzzing";
import { MODES } from "../truth/generator/programs";
import { describeWrong } from "../truth/trace-check";
import { LINKAGES, loadSplitExplain, splitFaults, splitFindings } from "./splitting";

const GENERATED = 15;

for (const linkage of LINKAGES) {
  describe(`a program split into ${linkage} files`, () => {
    it("gets no wrong claim: fixtures", async () => {
      const explain = await loadSplitExplain(linkage);
      let exact = 0;
      for (const { name, source } of languageFixtures().filter((it) => /^(class|module|def) /m.test(it.source))) {
        const { report } = await checkFixture(source, explain);
        assert.deepEqual(describeWrong(source, report.wrong), [], name);
        exact += report.exact;
      }
      assert.ok(exact > 300, `only ${exact} questions were answered`);
    });

    it("gets no wrong claim: generated programs", async () => {
      const explain = await loadSplitExplain(linkage);
      for (const mode of MODES) {
        for (let seed = 1; seed <= GENERATED; seed++) {
          const { failure } = await tryProgram(await programOf(mode, seed), mode, explain);
          if (failure) assert.fail(`${mode}, seed ${seed}\n${describeFailure(failure)}`);
        }
      }
    });

    it("keeps nine in ten of its faults", async () => {
      const { missed, total } = await splitFaults(linkage);
      assert.ok(total > 200 && missed.length < total / 10, `missed ${missed.join(", ")}`);
    });

    it("stays quiet where it is right", async () => {
      for (const { name, source } of cases("ok")) {
        assert.deepEqual((await splitFindings(source, linkage))?.filter(isAlarm) ?? [], [], name);
      }
    });
  });
}
