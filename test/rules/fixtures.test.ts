// Every program in fixtures/rules gets just the findings that its comments name.

import assert from "node:assert/strict";
import { analyse, compareWithComments, fixturesIn } from "./harness";

describe("rule fixtures", () => {
  for (const { name, source } of fixturesIn("rules")) {
    it(name, async () => {
      const { expected, actual } = compareWithComments(await analyse(source));
      assert.deepEqual(actual, expected);
    });
  }
});
