// Most tests run the source, and users run what the build has rewritten. The two must agree.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Analysis } from "../../server/src/views/analysis";
import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { loadParser } from "../../server/src/workspace/load-parser";
import { answer } from "../../server/src/workspace/queries";
import { loadSuites } from "../library/reflection";

const FIXTURES = join(__dirname, "../fixtures");

describe("the built analysis", () => {
  let thread: AnalysisThread;
  before(() => (thread = new AnalysisThread({ script: join(__dirname, "../../dist/analysis.js") })));
  after(() => thread.stop());

  async function assertAgreement(texts: readonly string[]) {
    const parser = await loadParser();
    assert.notEqual(texts.length, 0);
    for (const text of texts) {
      const analysis = new Analysis(parser, text);
      for (const query of ["report", "explain"] as const) {
        const built = thread.ask({ text }, query, null);
        const expected = answer({ text, query, argument: null }, analysis, parser);
        assert.deepEqual({ text, answer: await built }, { text, answer: expected });
      }
    }
  }

  for (const folder of ["language", "rails", "rules"]) {
    it(`answers as the source does for the ${folder} fixtures`, async () => {
      const names = readdirSync(join(FIXTURES, folder), { recursive: true, encoding: "utf8" });
      const files = names.filter((name) => name.endsWith(".rb")).map((name) => join(FIXTURES, folder, name));
      await assertAgreement(files.map((file) => readFileSync(file, "utf8")));
    });
  }

  it("answers as the source does for every call of a core method", async () => {
    const texts = loadSuites().flatMap(({ prelude = "", setup = "", receivers, forms }) =>
      forms
        .trim()
        .split("\n")
        .map((form) => [prelude, setup, ...receivers.map((it) => `r = ${it}\nresult = (${form.trim()})`)].join("\n")),
    );
    await assertAgreement(texts);
  });
});
