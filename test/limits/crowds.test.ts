// A value that gathers thousands of objects, and an object that gathers as many variables.

import assert from "node:assert/strict";
import { Analysis } from "../../server/src/views/analysis";
import { interpret } from "../../server/src/interpreter/interpret";
import { loadParser } from "../../server/src/workspace/load-parser";

const COUNT = 4_000;

const GATHERINGS: Record<string, [start: string, step: (n: number) => string, any: string]> = {
  "an array": ["all = []", (n) => `all << ${n === 300 ? "kept" : "[]"}`, "all[300]"],
  "a hash": ["all = {}", (n) => `all[${n}] = ${n === 300 ? "kept" : "[]"}`, "all[300]"],
  "a local": ["all = kept", (n) => `all = [] if ARGV[${n}]`, "all"],
};

describe("a crowd of objects", () => {
  for (const [holder, [start, step, any]] of Object.entries(GATHERINGS)) {
    const steps = Array.from({ length: COUNT }, (_, n) => step(n));
    const source = ["kept = [[]]", "inner = kept[0]", start, ...steps, `any = ${any}`, "any[0] = []"].join("\n");

    it(`in ${holder} is not carried along`, async () => {
      const { events } = interpret((await loadParser()).parse(source));
      const last = events.findLast((event) => event.kind === "bound");
      assert.ok(last.value.objects.length < COUNT / 3, `it may be ${last.value.objects.length} objects`);
    });

    it(`in ${holder} may still be changed through it`, async () => {
      const asking = `${source}\np any.equal?(kept), inner.equal?(kept[0])`;
      const { comparisons } = new Analysis(await loadParser(), asking).explain();
      assert.deepEqual(
        comparisons.map(({ verdict }) => ["maybe", "unknown"].includes(verdict)),
        [true, true],
      );
    });
  }
});

describe("a crowd of instance variables", () => {
  const assignments = Array.from({ length: COUNT }, (_, n) => `@v${n} = []`).join("\n");

  it("keeps the first exact, and claims nothing of the last", async () => {
    const source = `@first = kept = [[]]\n${assignments}\n@last = kept\np @first.equal?(kept), @last.equal?(kept)`;
    const { comparisons } = new Analysis(await loadParser(), source).explain();
    assert.deepEqual(
      comparisons.map(({ verdict }) => verdict),
      ["same", "unknown"],
    );
  });
});
