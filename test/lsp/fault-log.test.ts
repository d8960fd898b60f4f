import assert from "node:assert/strict";
import { FaultLog } from "../../server/src/lsp/fault-log";
import type { Snapshot } from "../../server/src/lsp/snapshot";

describe("the log of faults", () => {
  it("gets the reason for an empty answer, once", async () => {
    const problems = [
      { kind: "syntax", message: "the user's" },
      { kind: "internal", message: "ours" },
    ];
    const document = { uri: "untitled:a", ask: async () => problems } as unknown as Snapshot;
    const lines = [];
    const faults = new FaultLog({ error: (line) => lines.push(line) });
    await faults.inspect(document, null);
    assert.deepEqual(lines, [], "nothing is asked before the diagnostics");
    faults.record(document, []);
    await faults.inspect(document, ["a hint"]);
    assert.deepEqual(lines, []);
    await faults.inspect(document, null);
    await faults.inspect(document, []);
    assert.deepEqual(lines, ["untitled:a: ours"]);
  });
});
