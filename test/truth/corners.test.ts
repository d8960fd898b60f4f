// No claim is wrong where Ruby shares an object, or runs code, with little in the text to show it.

import assert from "node:assert/strict";
import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";
import { loadExplain } from "./analyse";
import { scriptsIn } from "./scripts";
import { describeWrong, traceCheck } from "./trace-check";

describe("the corners of the language", () => {
  for (const { title, source } of scriptsIn("corners")) {
    it(`get no wrong claim: ${title}`, async () => {
      const { wrong, errors, asked } = await traceCheck(source, (await loadExplain())(source));
      assert.deepEqual([...describeWrong(source, wrong), ...errors], []);
      assert.notEqual(asked, 0);
    });
  }
});

// The built-in CRuby has no threads or signals, so each program's title lists the verdicts that it should get.
describe("threads", () => {
  for (const { title, source } of scriptsIn("threads")) {
    it(title, async () => {
      const analysis = new Analysis(await loadParser(), source);
      const verdicts = analysis.explain().comparisons.map(({ verdict }) => (verdict === "unknown" ? "maybe" : verdict));
      assert.deepEqual(verdicts, title.split(": ")[1].split(", "));
      assert.deepEqual(
        analysis.findings().filter(({ severity }) => severity === "error"),
        [],
      );
    });
  }
});
