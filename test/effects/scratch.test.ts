// The findings that need no caller, and the purposes that keep them quiet, as comments in Ruby files.

import assert from "node:assert/strict";
import { analyse, compareWithComments, fixturesIn } from "../rules/harness";

describe("scratch work with no caller in sight", () => {
  for (const { name, source } of fixturesIn("effects")) {
    it(name, async () => {
      const { actual, expected } = compareWithComments(await analyse(source));
      assert.deepEqual(actual, expected);
    });
  }
});
