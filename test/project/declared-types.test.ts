// A Sorbet `sig` or an inline RBS comment gives a parameter its class.

import assert from "node:assert/strict";
import { declaredParameterClasses } from "../../server/src/project/declared-types";
import { analyse } from "../rules/harness";
import { projectOf } from "./harness";

async function declared(source: string): Promise<Record<string, string>> {
  const { project } = await projectOf({});
  const program = project.treeOf({ path: "/app/a.rb", text: source });
  const def = program?.definitions.at(-1);
  assert.ok(program && def);
  return Object.fromEntries(
    [...declaredParameterClasses(program, def.scope)].map(([name, all]) => [name, all.join(" ")]),
  );
}

const CASES: Record<string, Record<string, string>> = {
  "sig { params(a: Integer, b: T.nilable(String)).void }\ndef f(a, b = nil); end": {
    a: "Integer",
    b: "String NilClass",
  },
  "sig do\n  override.params(a: T::Array[String], b: T::Boolean).void\nend\n# Why.\nprivate def f(a, b:); end": {
    a: "Array",
    b: "TrueClass FalseClass",
  },
  "sig { params(a: T.any(Integer, T.untyped), b: Integer).void }\ndef f(a, *b); end": {},
  "sig { params(a: Integer).void }\ndef e(a); end\ndef f(a); end": {},
  "#: (Integer, ?Hash[Symbol, String] named, ?key: Symbol?) -> void\ndef f(a, b = {}, key: nil); end": {
    a: "Integer",
    b: "Hash",
    key: "Symbol NilClass",
  },
  "#: (\r\n#|   Integer | nil,\r\n#|   ^(Integer, Integer) -> void\r\n#| ) -> (A | B)\r\ndef f(a, b); end": {
    a: "Integer NilClass",
  },
  "# @rbs a: Shop::Order -- which one\n# @rbs b: untyped\ndef f(a, b); end": { a: "Shop::Order" },
  "#: (Integer) -> void\n#: (String) -> void\ndef f(a); end": {},
  "#: (Integer) -> void | (String) -> void\ndef f(a); end": {},
  "#: (*Integer) -> void\ndef f(*a); end": {},
  "#: (Integer) -> void\n\ndef f(a); end": {},
};

describe("declared classes of parameters", () => {
  for (const [source, expected] of Object.entries(CASES))
    it(JSON.stringify(source), async () => assert.deepEqual(await declared(source), expected));

  const verdict = async (type: string, body: string, around = "") => {
    const source = `module A\n${around}\n#: (${type}, ${type}) -> void\ndef f(a, b)\n${body}\nend\nend\n`;
    return (await analyse(source)).explain().comparisons.map((it) => it.verdict)[0];
  };

  it("decide what depends on the class", async () => {
    assert.equal(await verdict("Integer", "a.equal?([])"), "different");
    assert.equal(await verdict("Integer", "a.dup.equal?(a)"), "same");
    assert.notEqual(await verdict("untyped", "a.dup.equal?(a)"), "same");
    assert.notEqual(await verdict("Integer", "a.dup.equal?(a)", "class Integer; end"), "same");
  });

  it("leave open whether two arguments are one object", async () => {
    for (const type of ["Integer", "Symbol", "String", "Array[Integer]?"])
      assert.match(await verdict(type, "a.equal?(b)"), /maybe|unknown/);
  });
});
