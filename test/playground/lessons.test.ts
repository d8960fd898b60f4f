import assert from "node:assert/strict";
import { readLessons } from "../../scripts/playground/lessons.mjs";
import { ROOT } from "../../scripts/project";
import { RULE_NAMES } from "../../server/src/rules/catalog";
import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";
import { CRuby } from "../truth/cruby";

const LESSONS = readLessons(ROOT);
const IDEAS = ["aliasing", "arguments", "defaults", "copies", "blocks", "splats", "scope"];

describe("the playground's lessons", () => {
  it("are one for each idea and each rule", () => {
    assert.deepEqual(
      LESSONS.map(({ id }) => id),
      [...IDEAS, ...RULE_NAMES],
    );
  });

  it("each have words and a diagram, and a rule's has its finding and another text as its repair", async () => {
    const parser = await loadParser();
    const rulesOf = (code: string) => new Analysis(parser, code).findings().map(({ rule }) => rule);
    for (const { id, text, code, repaired } of LESSONS) {
      const analysis = new Analysis(parser, code);
      assert.notEqual(text, "", id);
      assert.deepEqual(analysis.problems(), [], id);
      assert.ok(analysis.diagram({ at: "end" }), id);
      if (!IDEAS.includes(id)) assert.ok(rulesOf(code).includes(id) && repaired !== code, id);
    }
  });

  it("of ideas run in Ruby", async () => {
    const ruby = new CRuby();
    for (const { id, code } of LESSONS.slice(0, IDEAS.length)) assert.equal((await ruby.run(code)).error, null, id);
  });
});
