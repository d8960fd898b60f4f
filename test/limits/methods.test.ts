// What a method evaluated on its own may spend on its calls and its Procs.

import assert from "node:assert/strict";
import { interpret } from "../../server/src/interpreter/interpret";
import { check } from "../../server/src/rules/check";
import { loadParser } from "../../server/src/workspace/load-parser";

const FAULT = "h = Hash.new([]); h[:a] << 1; h";

async function analysed(methods: string, name: string) {
  const interpretation = interpret((await loadParser()).parse(`class Reader\n${methods}\nend\n`));
  const calls = interpretation.events.filter((event) => event.kind === "called" && event.invocation.name === name);
  const warnings = check(interpretation).filter(({ severity }) => severity === "warning");
  return { calls: calls.length, rules: warnings.map(({ rule }) => rule) };
}

describe("the budget of a method on its own", () => {
  const changer = (lines: number) =>
    `def fill(list)\n list << marker\n${" log(1)\n".repeat(lines)}end\ndef run(list)\n fill(list)\n ${FAULT}\nend`;

  it("follows a short method that changes its argument", async () => {
    assert.deepEqual(await analysed(changer(5), "marker"), { calls: 2, rules: ["shared-hash-default"] });
  });

  it("follows a very long one too, and still finds the caller's own fault", async () => {
    assert.deepEqual(await analysed(changer(600), "marker"), { calls: 2, rules: ["shared-hash-default"] });
  });

  it("does not follow a very long one from each of a hundred callers", async () => {
    const callers = Array.from({ length: 100 }, (_, index) => `def run${index}(list) = fill(list)`).join("\n");
    const { calls } = await analysed(`${changer(600)}\n${callers}`, "marker");
    assert.ok(calls > 10 && calls < 50, `${calls} of 100 were followed`);
  });

  it("stops following calls in a long table of Procs, and still finds a fault in the last", async () => {
    const helper = `def item\n marker\n${" log(1)\n".repeat(20)} @item\nend`;
    const table = `def table\n [${"-> { item },\n".repeat(200)} -> { ${FAULT} }]\nend`;
    const { calls, rules } = await analysed(`${helper}\n${table}`, "marker");
    assert.ok(calls > 10 && calls < 150, `${calls} of 200 were followed`);
    assert.deepEqual(rules, ["shared-hash-default"]);
  });
});
