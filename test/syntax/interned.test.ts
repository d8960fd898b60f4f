import assert from "node:assert/strict";
import { internedSlice } from "../../server/src/syntax/interned";

describe("internedSlice", () => {
  it("tells apart names that share a place in its table", () => {
    // `Aa` and `BB` have one hash.
    const text = "Aa BB Aa";
    assert.deepEqual(
      [0, 3, 6].map((at) => internedSlice(text, at, at + 2)),
      ["Aa", "BB", "Aa"],
    );
  });

  it("gives what `slice` gives, for more names than it has room for", () => {
    const names = Array.from({ length: 40_000 }, (_, index) => `é${index.toString(36)}`);
    for (const name of [...names, "", "__proto__", "0", ...names]) {
      assert.equal(internedSlice(`(${name})`, 1, name.length + 1), name);
    }
  });
});
