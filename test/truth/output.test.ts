// What a script is said to print is what CRuby prints, and an error that is called certain is the one that it raises.

import assert from "node:assert/strict";
import { languageFixtures, readsInput } from "./fixtures";
import { programOf } from "./fuzzing";
import { checkOutput, withMistake, withPrinting } from "./output-check";
import { scriptsIn } from "./scripts";

const PROGRAMS = 32;

describe("predicted output", () => {
  for (const { title, source } of scriptsIn("whole-output")) {
    it(`is whole for ${title}`, async () => {
      const { faults, isWhole } = await checkOutput(source);
      assert.deepEqual({ faults, isWhole }, { faults: [], isWhole: true });
    });
  }

  for (const { title, source } of scriptsIn("partial-output")) {
    it(`stops at ${title}`, async () => {
      const { faults, isWhole, certainError } = await checkOutput(source);
      assert.deepEqual({ faults, isWhole, certainError }, { faults: [], isWhole: false, certainError: null });
    });
  }

  it("is a prefix of the real one for the language fixtures", async () => {
    for (const { name, source } of languageFixtures().filter((it) => !readsInput(it.source)))
      assert.deepEqual((await checkOutput(source)).faults, [], name);
  });

  it("is a prefix of the real one for generated programs, and mostly whole", async () => {
    let whole = 0;
    for (let seed = 1; seed <= PROGRAMS; seed++) {
      const source = withPrinting(await programOf("deterministic", seed));
      const { faults, isWhole } = await checkOutput(source, { timeoutMs: 3000 });
      assert.deepEqual(faults, [], source);
      whole += Number(isWhole);
    }
    assert.ok(whole > PROGRAMS / 2, `only ${whole} were whole`);
  });
});

describe("a certain error", () => {
  it("is raised by each generated program that is said to have one", async () => {
    let certain = 0;
    for (let seed = 1; seed <= PROGRAMS; seed++) {
      const source = withMistake(await programOf("deterministic", seed), seed);
      const { faults, certainError } = await checkOutput(source, { timeoutMs: 3000 });
      assert.deepEqual(faults, [], source);
      certain += Number(certainError !== null);
    }
    assert.ok(certain > PROGRAMS / 4, `only ${certain} had one`);
  });

  for (const { title, source } of scriptsIn("certain-errors")) {
    it(`is ${title} in ${source.trim().split("\n").at(-1)}`, async () => {
      const { faults, certainError } = await checkOutput(source);
      assert.deepEqual({ faults, certainError }, { faults: [], certainError: title });
    });
  }
});
