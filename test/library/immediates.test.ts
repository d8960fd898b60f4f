// Every object has Object's methods, so their models must also take a receiver that is no object on the heap.

import assert from "node:assert/strict";
import { Check } from "../../server/src/views/check";
import { loadParser } from "../../server/src/workspace/load-parser";
import { CRuby } from "../truth/cruby";

describe("Object's methods on a number, a symbol or nil", () => {
  it("meet no internal error", async () => {
    const names = await new CRuby().evaluate<string[]>("Object.instance_methods + Object.private_instance_methods");
    const parser = await loadParser();
    const failing = names.filter((name) => {
      const calls = ["1", ":a", "nil"].flatMap((it) =>
        ["", ", :@a"].map((rest) => `${it}.__send__(:"${name}"${rest})`),
      );
      const source = calls.map((call, index) => `def call${index} = ${call}\n`).join("");
      return Check.of(parser, source, null)
        .problems()
        .some(({ kind }) => kind === "internal");
    });
    assert.ok(names.includes("initialize"));
    assert.deepEqual(failing, []);
  });
});
