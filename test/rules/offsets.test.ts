// The editor's tree of a file starts at 0, and the index's far from it. Both must give the same findings.

import assert from "node:assert/strict";
import { outlineOf } from "../../server/src/project/outline";
import { check, investigate } from "../../server/src/rules/check";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { fixturesIn } from "./harness";

const FAR = 5_000_000;

function resultsAt(parser: RubyParser, source: string, start: number) {
  const program = parser.parseAt(source, start);
  const results = { outline: outlineOf(program), findings: check(investigate(program, null)) };
  return JSON.stringify(results, (key, value) =>
    key === "span" ? [value.start - start, value.end - start] : (value as unknown),
  );
}

describe("a file whose tree starts far from 0", () => {
  it("has the same outline and findings", async () => {
    const parser = await loadParser();
    for (const { name, source } of ["cases", "rules"].flatMap(fixturesIn)) {
      assert.equal(resultsAt(parser, source, FAR), resultsAt(parser, source, 0), name);
    }
  });

  for (const guard of ["__FILE__ == $0", "$PROGRAM_NAME == __FILE__"]) {
    it(`is no script if it works only under \`if ${guard}\``, async () => {
      const parser = await loadParser();
      const isScript = (condition: string) =>
        outlineOf(parser.parseAt(`def run = 1\nrun if ${condition}\n`, FAR)).isScript;
      assert.deepEqual([isScript(guard), isScript("ARGV.empty?")], [false, true]);
    });
  }
});
