// CRuby and the analysis both give every answer that the language fixtures expect.

import assert from "node:assert/strict";
import { loadExplain } from "./analyse";
import { checkFixture, languageFixtures } from "./fixtures";

describe("language fixtures", () => {
  for (const { name, source } of languageFixtures()) {
    it(name, async () => {
      const { fixtureFaults, analysisFaults } = await checkFixture(source, await loadExplain());
      const faults = [...fixtureFaults, ...analysisFaults];
      assert.ok(faults.length === 0, `${name}\n${faults.join("\n")}`);
    });
  }
});
