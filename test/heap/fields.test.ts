// Copies of an object's fields share their names, and must still behave as separate Maps would.

import assert from "node:assert/strict";
import fc from "fast-check";
import { Fields } from "../../server/src/heap/fields";
import { integer, type Value } from "../../server/src/heap/value";

const NAMES = ["@a", "@b", "@c", "@d"];
const step = fc.tuple(fc.constantFrom("set", "set", "set", "delete", "copy"), fc.nat(), fc.constantFrom(...NAMES));

describe("an object's fields", () => {
  it("are not changed by a write to any copy", () => {
    const agrees = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
      const all = [{ fields: Fields.empty(), model: new Map<string, Value>() }];
      for (const [action, which, name] of steps) {
        const { fields, model } = all[which % all.length];
        const value = integer(which);
        if (action === "copy") all.push({ fields: fields.copy(), model: new Map(model) });
        else for (const it of [fields, model]) it[action](name, value);
      }
      for (const { fields, model } of all) {
        assert.deepEqual([...fields], [...model]);
        for (const name of NAMES) assert.equal(fields.get(name), model.get(name));
        for (const other of all.filter((it) => fields.extends(it.fields)))
          assert.ok([...other.model.keys()].every((name) => model.has(name)));
      }
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });
});
