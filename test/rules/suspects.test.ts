// Leaving out a long library's unsuspected methods changes no finding.

import assert from "node:assert/strict";
import { interpret } from "../../server/src/interpreter/interpret";
import { Flows } from "../../server/src/project/flows";
import { check, investigate } from "../../server/src/rules/check";
import { LONG_LIBRARY, suspectsIn } from "../../server/src/rules/suspects";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { fixturesIn } from "./harness";

/** The program's definitions alone, padded to the length of a long file. */
function asLibrary(parser: RubyParser, source: string) {
  const definitions = parser
    .parseAt(source, 0)
    .body.statements.filter(
      (it) => ["class", "module", "def"].includes(it.kind) || (it.kind === "assign" && it.target.kind === "constant"),
    );
  const magic = /^# frozen_string_literal: true$/m.exec(source)?.[0] ?? "";
  const texts = definitions.map(({ start, end }) => source.slice(start, end));
  return parser.parseAt([magic, ...texts, "#".repeat(LONG_LIBRARY)].join("\n"), 0);
}

describe("a long library file", () => {
  it("has the same findings as if all its methods were evaluated", async () => {
    const parser = await loadParser();
    let [findings, skipped] = [0, 0];
    for (const { name, source } of ["cases", "rules", "../project/cases"].flatMap(fixturesIn)) {
      const program = asLibrary(parser, source);
      const expected = check(interpret(program));
      const brief = (all: typeof expected) => all.map(({ span, severity, rule }) => [span.start, severity, rule]);
      assert.deepEqual(brief(check(investigate(program, null))), brief(expected), name);
      findings += expected.length;
      const suspects = suspectsIn(program, new Flows(program), null);
      skipped += program.definitions.filter((def) => suspects?.methods.has(def) === false).length;
    }
    assert.ok(findings > 300, `only ${findings} findings were compared`);
    assert.ok(skipped > 100, `only ${skipped} methods were left out`);
  });

  it("is searched to a bounded depth", async () => {
    const chain = Array.from({ length: 10_000 }, (_, index) => `v${index + 1} = v${index}`).join("\n");
    const program = (await loadParser()).parseAt(`def relay(v0)\n${chain}\nv10000 << 1\nend\n`, 0);
    assert.equal(suspectsIn(program, new Flows(program), null)?.methods.size, 1);
  });
});
