// The check of models fails when a model is wrong in each way that it looks for.

import assert from "node:assert/strict";
import { exactList } from "../../server/src/heap/list";
import { integer } from "../../server/src/heap/value";
import { freshString, receiver } from "../../server/src/models/results";
import { LIBRARY } from "../../server/src/models";
import type { Model } from "../../server/src/interpreter/state/model";
import { checkSuite } from "./reflection";

async function faultsWith(name: string, broken: Model): Promise<string> {
  const methods = LIBRARY.classes.String.methods as Map<string, Model>;
  const original = methods.get(name) as Model;
  methods.set(name, broken);
  try {
    return (await checkSuite({ title: name, receivers: [`"aa"`], forms: `r.${name}` })).faults.join("\n");
  } finally {
    methods.set(name, original);
  }
}

const repeatedPiece: Model["returns"] = (call) => call.newArray(exactList(Array(2).fill(call.newString("a"))));

const BROKEN: [string, string, Model, RegExp][] = [
  ["a copy taken for the receiver", "reverse", { returns: receiver }, /r is not result/],
  ["the receiver taken for a copy", "to_s", { returns: freshString }, /r is result/],
  ["two elements taken for one", "chars", { returns: repeatedPiece }, /element 0 is not result > element 1/],
  ["a change that is missed", "upcase!", { returns: receiver }, /changes its receiver/],
  [
    "a change that is made up",
    "upcase",
    { mutates: "rewrites", returns: freshString },
    /frozen.*only the model raises/,
  ],
  ["a wrong number", "size", { returns: () => integer(3) }, /the model says 3/],
  ["a wrong text", "upcase", { returns: (call) => call.newString("Aa") }, /the model says "Aa"/],
  ["an exception that is missed", "undump", { returns: freshString, total: true }, /raises RuntimeError/],
];

describe("the check of core methods", () => {
  for (const [title, name, model, expected] of BROKEN) {
    it(`finds ${title}`, async () => assert.match(await faultsWith(name, model), expected));
  }

  it("finds a method that no form calls", async () => {
    const { faults } = await checkSuite({ title: "true", covers: ["TrueClass"], receivers: ["true"], forms: "r & r" });
    assert.match(faults.join(), /No form calls .* to_s/);
  });
});
