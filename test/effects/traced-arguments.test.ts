// CRuby runs real libraries, and no argument that it sees change is said to be left alone.

import assert from "node:assert/strict";
import { tallyOf, traceArguments, workloads } from "./traced-arguments";

describe("the arguments of real libraries at work", () => {
  for (const name of ["csv", "optparse", "erb"]) {
    it(`are never wrongly left alone in ${name}`, async () => {
      const { wrong, toldAsChanges, toldAsLeaves } = tallyOf(await traceArguments(workloads()[name]));
      assert.deepEqual(wrong, []);
      assert.ok(toldAsChanges > 0 && toldAsLeaves > 0, "nothing was compared");
    });
  }

  it("would show a wrong promise", () => {
    assert.deepEqual(tallyOf([{ place: "a.rb:1 tidy(list)", changed: true, effect: "leaves" }]).wrong, [
      "a.rb:1 tidy(list)",
    ]);
  });
});
