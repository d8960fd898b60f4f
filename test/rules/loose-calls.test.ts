// The rule on discarded results looks only at the calls that the flows list as loose.

import assert from "node:assert/strict";
import { Flows } from "../../server/src/project/flows";
import { Sources } from "../../server/src/project/sources";
import { Placement } from "../../server/src/rules/facts/placement";
import { contextOf } from "../../server/src/rules/facts/value-context";
import { loadParser } from "../../server/src/workspace/load-parser";
import { fixturesIn } from "./harness";

describe("a file's loose calls", () => {
  it("include every call on a receiver whose value is discarded or returned", async () => {
    const parser = await loadParser();
    let compared = 0;
    for (const { name, source } of ["language", "rules"].flatMap(fixturesIn)) {
      const program = parser.parseAt(source, 0);
      const placement = new Placement(new Sources(program));
      const loose = new Set(new Flows(program).looseCalls);
      for (const call of program.calls) {
        if (!call.receiver || !["discarded", "returned"].includes(contextOf(placement, call).kind)) continue;
        assert.ok(loose.has(call), `${name}: ${source.slice(call.start, call.end)}`);
        compared++;
      }
    }
    assert.ok(compared > 1000, `only ${compared} calls were compared`);
  });

  it("leave out operands", async () => {
    const source = "a = x.b; f(x.c, [x.d], { e: x.e }); x.g.h; x.i if y";
    const { looseCalls } = new Flows((await loadParser()).parseAt(source, 0));
    assert.deepEqual(
      looseCalls.map(({ name }) => name),
      ["h", "i"],
    );
  });
});
