// Thousands of statements that each add to one collection.

import assert from "node:assert/strict";
import { interpret } from "../../server/src/interpreter/interpret";
import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";

const COUNT = 1_200;

const REGISTRIES: Record<string, [start: string, step: (n: number) => string]> = {
  "a method": ["TYPES = {}\ndef add(k, v) = (TYPES[k] ||= []) << v", (n) => `add("k${n}", "v")`],
  "a default block": ["TYPES = Hash.new { |hash, k| hash[k] = [] }", (n) => `TYPES[:k${n}] << "v"`],
};

describe("a long run of registrations", () => {
  for (const [how, [start, step]] of Object.entries(REGISTRIES)) {
    const steps = Array.from({ length: COUNT }, (_, n) => step(n));
    const source = [start, ...steps, "TYPES[:late] = []", "grid = Array.new(3, [])", "grid[0] << 1", "p grid"].join(
      "\n",
    );

    it(`by ${how} stops carrying every entry along`, async () => {
      const { events, gaps } = interpret((await loadParser()).parse(source));
      const store = events.findLast(
        (event) => event.kind === "mutated" && event.name === "[]=" && event.target.objects.length === 1,
      );
      assert.ok(store?.kind === "mutated");
      const { entries, others } = store.heap.read(store.target.objects[0]).table ?? assert.fail("no table");
      assert.deepEqual(gaps, []);
      assert.ok(entries.length + (others?.value.objects.length ?? 0) < 100);
    });

    it(`by ${how} keeps the findings after it, and claims nothing of what it has let go`, async () => {
      const analysis = new Analysis(await loadParser(), `${source}\np TYPES[:k1000].equal?(TYPES[:k1001])`);
      assert.deepEqual(
        analysis.findings().flatMap(({ rule, severity }) => (severity === "warning" ? rule : [])),
        ["repeated-element"],
      );
      assert.match(analysis.explain().comparisons[0].verdict, /maybe|unknown/);
    });
  }
});
