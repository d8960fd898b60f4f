// Every suite in forms/ makes no false claim, and decides most identities.

import assert from "node:assert/strict";
import { checkSuite, loadSuites } from "./reflection";

describe("the models of core methods, against CRuby", () => {
  for (const suite of loadSuites()) {
    it(suite.title, async () => {
      const { faults, undecided, asked, exact } = await checkSuite(suite);
      assert.equal(faults.length, 0, faults.join("\n"));
      assert.ok(exact >= asked * (suite.exactShare ?? 0.85), `Only ${exact} of ${asked}:\n${undecided.join("\n")}`);
    });
  }
});
