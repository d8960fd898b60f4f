// The models of Active Support give the answers that were recorded from the real gems.

import assert from "node:assert/strict";
import { loadExplain } from "../truth/analyse";
import { ANSWER_FIXTURES, departures, questionsIn } from "./answers";

describe("the models of Active Support", () => {
  for (const { name, source } of ANSWER_FIXTURES) {
    it(name, async () => {
      assert.notEqual(questionsIn(source).length, 0);
      assert.deepEqual(departures(source, await loadExplain()), []);
    });
  }

  it("are held to the record", async () => {
    const source = "a = [1]\na.presence.equal?(a) #=> false\na.deep_dup.equal?(a) #=> false, undecided\n";
    assert.equal(departures(source, await loadExplain()).length, 2);
  });
});
