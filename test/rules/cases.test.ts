// Every faulty program in fixtures/cases is caught at its marked line, and its repaired twin gets no warning.

import assert from "node:assert/strict";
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
});
