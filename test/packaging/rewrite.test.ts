// The build's rewriting of loops keeps what the code does, and its line numbers.

import assert from "node:assert/strict";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { withIndices } from "../../scripts/index-loops.mjs";
import { scratchFolder } from "../workspace/scratch-folder";

const SAMPLE = `
const seen: unknown[] = [];
const growing = [1, 2];
for (const item of growing) if (growing.length < 5) growing.push(item * 10);
const later: (() => number)[] = [];
outer: for (const [first, , [third] = [7]] of [[1, 2, [3]], [4, 5]] as [number, number, [number]?][]) {
  for (const step of
    [0, 1]) {
    if (step === 1) continue outer;
    later.push(() => first + third + step);
  }
}
let last = 0;
for (last of growing) if (last > 10) break;
const [head, ...rest] = growing;
const [member] = new Set([8]);
const either = (it: number[] | Set<number>) => { for (const one of it) seen.push(one); };
either(new Set([9]));
for (const [key, value] of new Map([["a", 1]])) seen.push(key, value);
for (const letter of "a😀") seen.push(letter);
JSON.stringify([growing, later.map((it) => it()), last, head, rest, member, seen]);
`;

function resultOf(source: string) {
  return runInNewContext(ts.transpile(source, { target: ts.ScriptTarget.ES2022 })) as string;
}

describe("loops by index", () => {
  let rewritten = "";

  before(() => {
    const path = join(scratchFolder({ "sample.ts": SAMPLE }), "sample.ts");
    const program = ts.createProgram([path], { target: ts.ScriptTarget.ES2022, strict: true, types: [] });
    rewritten = withIndices(program.getSourceFile(path), program.getTypeChecker()) as string;
  });

  it("give the same results", () => {
    assert.equal(resultOf(rewritten), resultOf(SAMPLE));
  });

  it("replace those over arrays, and no others", () => {
    assert.deepEqual(rewritten.match(/ of \w+| of "/g), [" of it", " of new", ' of "']);
    assert.match(rewritten, /\{ 0: key, 1: value \}/);
  });

  it("keep each line's number", () => {
    const lineOf = (text: string) => text.split("\n").findIndex((line) => line.startsWith("JSON"));
    assert.equal(lineOf(rewritten), lineOf(SAMPLE));
  });
});
