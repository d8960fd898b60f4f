// What is said of a method's parameters, state and result. Each comment states what its `def` must be told as.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectOf } from "../project/harness";
import { methodsIn } from "./harness";

const source = readFileSync(join(__dirname, "claims.rb"), "utf8");

type Method = ReturnType<typeof methodsIn>[number];

/** Such as `changes options`, `may change list`, `keeps name in @name`, `changes state @count` or `returns same list`. */
function sentencesOf({ parameters, changes, returns }: Method): string[] {
  return [
    ...parameters.map(({ name, effect, isSure }) => `${isSure ? effect : "may change"} ${name}`),
    ...parameters.flatMap(({ name, keptIn }) => keptIn.map((place) => `keeps ${name} in ${place}`)),
    ...changes.map((state) => `changes state ${state}`),
    `returns ${
      returns
        .map((it) => ("of" in it ? `${it.kind} ${it.of}` : it.kind))
        .sort()
        .join(" or ") || "no object"
    }`,
  ];
}

describe("a method's effects", () => {
  let methods: Method[];
  before(async () => (methods = methodsIn((await projectOf({ "claims.rb": source })).project, "/app/claims.rb")));

  source.split("\n").forEach((text, index) => {
    const [, code, expected] = /^\s*(def .*?) +#=> (.*)$/.exec(text) ?? [];
    if (!expected) return;
    it(`${code}: ${expected}`, () => {
      const told = sentencesOf(methods.find(({ line }) => line === index + 1)!);
      for (const sentence of expected.split("; ")) assert.ok(told.includes(sentence), told.join("; "));
    });
  });
});
