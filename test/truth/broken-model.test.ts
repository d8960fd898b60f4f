// Each check fails when the analysis is given a wrong model of Ruby.

import assert from "node:assert/strict";
import { loadExplain } from "./analyse";
import { checkFixture, languageFixtures } from "./fixtures";
import { programOf, shrink, tryProgram } from "./fuzzing";
import { asUncalledMethod, MODES, type Mode } from "./generator/programs";
import { checkLibrary } from "./real-code";
import type { Explain } from "./trace-check";

/** The analysis is shown other text than CRuby runs, of the same length, which amounts to a wrong model. */
const BROKEN_MODELS: Readonly<Record<string, (source: string) => string>> = {
  "dup returns its receiver": (source) => source.replace(/\.(dup|clone)\b(?!\()/g, (call) => " ".repeat(call.length)),
  "String#<< returns a copy": (source) => source.replaceAll(' << "', ' +  "'),
};

async function broken(model: string): Promise<Explain> {
  const explain = await loadExplain();
  return (source) => explain(BROKEN_MODELS[model](source));
}

/** The first program on which the broken analysis is wrong and the real one is not. */
async function firstFailure(mode: Mode, explain: Explain) {
  for (let seed = 1; seed <= 300; seed++) {
    const source = await programOf(mode, seed);
    const { failure } = await tryProgram(source, mode, explain);
    if (failure?.kind === "wrong" && !(await tryProgram(source, mode, await loadExplain())).failure) return failure;
  }
  return assert.fail("no program showed the fault");
}

describe("with a broken model", () => {
  for (const model of Object.keys(BROKEN_MODELS)) {
    it(`a fixture fails: ${model}`, async () => {
      const source = languageFixtures().find(({ name }) => name === "arguments-rebinding.rb")?.source ?? "";
      const wrongClaims = async (explain: Explain) => (await checkFixture(source, explain)).report.wrong.length;
      assert.ok((await wrongClaims(await broken(model))) > (await wrongClaims(await loadExplain())));
    });
  }

  for (const mode of MODES) {
    it(`a generated program fails, and shrinks to a few lines: ${mode}`, async () => {
      const explain = await broken("dup returns its receiver");
      const { source } = await shrink(await firstFailure(mode, explain), mode, explain);
      const wrapping = mode === "uncalled" ? asUncalledMethod("x1 = []\n").trimEnd().split("\n").length - 1 : 0;
      assert.ok(source.trimEnd().split("\n").length <= 15 + wrapping, source);
    });
  }

  it("real code fails", async () => {
    const wrongClaims = async (explain: Explain) => (await checkLibrary("uri/generic", explain)).report.wrong.length;
    assert.ok((await wrongClaims(await broken("dup returns its receiver"))) > (await wrongClaims(await loadExplain())));
  });
});

describe("a fixture with a wrong expectation", () => {
  it("has every such line listed", async () => {
    const source = `a = []
a.equal?(a) #=> false
a.equal?([]) #=> true
a.equal?(a) #=> maybe
a.equal?(a) if a.any? #=> true
a.size #=> true
a.equal?(a) #=> true`;
    const { fixtureFaults, analysisFaults } = await checkFixture(source, () => ({ statements: [], comparisons: [] }));
    const lines = (faults: readonly string[]) => faults.map((fault) => Number(/\d+/.exec(fault)));
    assert.deepEqual(lines(fixtureFaults), [2, 3, 4, 5, 6]);
    assert.deepEqual(lines(analysisFaults), [2, 3, 4, 5, 7]);
  });
});
