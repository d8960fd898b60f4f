// Every public method that CRuby has for the main core classes has a model, and a suite that calls it.

import assert from "node:assert/strict";
import { LIBRARY } from "../../server/src/models";
import { World } from "../../server/src/interpreter/state/world";
import { askRuby, loadSuites, publicMethods } from "./reflection";

const CLASSES = ["Array", "Hash", "String", "Set", "Enumerable", "Enumerator", "Struct", "Kernel"];
const OTHERS = [
  "BasicObject",
  "Symbol",
  "Integer",
  "Float",
  "NilClass",
  "TrueClass",
  "FalseClass",
  "Comparable",
  "MatchData",
];

describe("the core library", () => {
  for (const className of [...CLASSES, ...OTHERS]) {
    it(`has a model for every public method of ${className}`, async () => {
      const klass = new World(LIBRARY).core(className);
      const names = await publicMethods(className);
      assert.notEqual(names.length, 0);
      assert.deepEqual(
        names.filter((name) => klass.lookUp(name, false)[0].kind !== "core"),
        [],
      );
    });
  }

  it("has a model for every method that nil inherits, since a call that nil lacks ends a path", async () => {
    const klass = new World(LIBRARY).core("NilClass");
    const names = await askRuby<string[]>("nil.public_methods");
    assert.deepEqual(
      names.filter((name) => klass.lookUp(name, false)[0].kind !== "core"),
      [],
    );
  });

  it("has a suite of calls for each of the main classes", () => {
    const covered = loadSuites().flatMap((suite) => suite.covers ?? []);
    assert.deepEqual(
      CLASSES.filter((className) => !covered.includes(className)),
      [],
    );
  });
});
