// Every faulty program in fixtures/cases is caught at its marked line, and its repaired twin gets no warning.

import assert from "node:assert/strict";
import { applyEdits, compatibleFixes } from "../../server/src/workspace/edits";
import { CRuby } from "../truth/cruby";
import { cases, findingsAtFault, isAlarm } from "./cases";
import { findingsOf } from "./harness";

describe("programs modelled on bug reports", () => {
  const ruby = new CRuby();

  for (const { name, source } of cases("bug")) {
    it(`catches ${name}`, async () => {
      assert.notDeepEqual(await findingsAtFault(source), []);
    });
  }

  for (const { name, source } of cases("ok")) {
    it(`has no warning for ${name}`, async () => {
      assert.deepEqual((await findingsOf(source)).filter(isAlarm), []);
    });
  }

  // This CRuby has no threads.
  for (const { name, source } of [...cases("bug"), ...cases("ok")].filter((it) => !it.source.includes("Thread"))) {
    const fails = name.endsWith(".bug.rb");
    it(`${name} ${fails ? "fails" : "passes"} in Ruby`, async () => {
      const { error } = await ruby.run(source);
      assert.equal(error !== null, fails, error ?? undefined);
    });
  }

  it("pass in Ruby once their quick fixes are applied", async () => {
    let repaired = 0;
    for (const { name, source } of cases("bug").filter((it) => !it.source.includes("Thread"))) {
      const findings = (await findingsOf(source)).filter(({ severity }) => severity !== "hint");
      const edits = compatibleFixes(findings.flatMap(({ fixes }) => fixes.slice(0, 1))).flatMap((fix) => fix.edits);
      if (edits.length === 0) continue;
      assert.equal((await ruby.run(applyEdits(source, edits))).error, null, name);
      repaired++;
    }
    assert.ok(repaired > cases("bug").length / 2);
  });
});
