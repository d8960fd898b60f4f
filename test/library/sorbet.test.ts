// Sorbet's assertions give back their argument, and leave everything else as it is.

import assert from "node:assert/strict";
import { loadExplain } from "../truth/analyse";
import { checkFixture } from "../truth/fixtures";

describe("Sorbet's T", () => {
  for (const call of [
    "T.let(list, T::Array[String])",
    "T.cast(list, T.nilable(Array))",
    "T.must(list)",
    "T.unsafe(list)",
  ]) {
    it(`gives back the argument of ${call}`, async () => {
      const source = `def check(list)\n  first = @first\n  p ${call}.equal?(list), @first.equal?(first)\nend`;
      const { comparisons } = (await loadExplain())(source);
      assert.deepEqual(
        comparisons.map(({ verdict }) => verdict),
        ["same", "same"],
      );
    });
  }

  it("is not taken for a program's own T", async () => {
    const source =
      "module T\n  def self.let(value, _) = value.dup\nend\nlist = []\nT.let(list, Array).equal?(list) #=> false\n";
    const { fixtureFaults, analysisFaults } = await checkFixture(source, await loadExplain());
    assert.deepEqual([...fixtureFaults, ...analysisFaults], []);
  });
});
