// No claim about the standard library is wrong while it works.

import assert from "node:assert/strict";
import { loadExplain } from "./analyse";
import { checkLibrary, LIBRARIES } from "./real-code";
import { describeWrong } from "./trace-check";

describe("real code at work", () => {
  let groupsChecked = 0;

  for (const feature of LIBRARIES) {
    it(feature, async () => {
      const { source, report } = await checkLibrary(feature, await loadExplain());
      groupsChecked += report.groupsChecked;
      assert.deepEqual(report.errors, []);
      assert.ok(report.wrong.length === 0, `${feature}.rb\n${describeWrong(source, report.wrong).join("\n")}`);
    });
  }

  after(() => assert.ok(groupsChecked > 0, "no claim was checked"));
});
