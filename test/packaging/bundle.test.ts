// Most tests run the source, and users run what the build has rewritten. The two must agree.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Analysis } from "../../server/src/views/analysis";
import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { loadParser } from "../../server/src/workspace/load-parser";
import { answer } from "../../server/src/workspace/queries";

const FIXTURES = join(__dirname, "../fixtures");

describe("the built analysis", () => {
  let thread: AnalysisThread;
  before(() => (thread = new AnalysisThread({ script: join(__dirname, "../../dist/analysis.js") })));
  after(() => thread.stop());

  for (const folder of ["language", "rails", "rules"]) {
    it(`answers as the source does for the ${folder} fixtures`, async () => {
      const parser = await loadParser();
      const names = readdirSync(join(FIXTURES, folder), { recursive: true, encoding: "utf8" });
      const texts = names
        .filter((name) => name.endsWith(".rb"))
        .map((name) => readFileSync(join(FIXTURES, folder, name), "utf8"));
      assert.notEqual(texts.length, 0);
      for (const text of texts) {
        const analysis = new Analysis(parser, text);
        for (const query of ["report", "explain"] as const) {
          const built = thread.ask({ text }, query, null);
          assert.deepEqual(answer({ text, query, argument: null }, analysis, parser), await built);
        }
      }
    });
  }
});
