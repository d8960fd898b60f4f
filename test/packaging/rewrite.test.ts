// The build's rewriting of the analysis keeps what the code does, and its line numbers.

import assert from "node:assert/strict";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import * as arrays from "../../scripts/rewrite/arrays.mjs";
import { rewrite } from "../../scripts/rewrite/plugin.mjs";
import { scratchFolder } from "../workspace/scratch-folder";

const LOOPS = `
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
seen.push(growing, later.map((it) => it()), last, head, rest, member);
`;

const CALLBACKS = `
function each(list: number[], least: number) {
  const step = 2;
  seen.push(list.some((it) => it > least), list.every((it) => it > least), list.find((it) => it > least));
  seen.push(list.findIndex((it) => it > least), list.filter((it, index) => it > least && index % step === 0));
  seen.push(list
    .map((least) => ({ least, step }))
    .flatMap(({ least: inner, step }) => (inner > least ? [[inner], step] : inner)));
  seen.push(list.map((row) => list.filter((cell) => cell < row + least).length));
  seen.push(list.map((it) => () => it * step).map((later) => later()));
}
each([3, 1, 4, 1, 5], 2);
each([], 0);
class Scale {
  factor = 3;
  of(list: number[]) { return list.map((row) => list.map((cell) => row * cell * this.factor)); }
}
seen.push(new Scale().of([1, 2]));
const queue = [1, 2];
seen.push(queue.filter((it) => queue.push(it) > 3), queue);
for (const base of [1, 2]) seen.push([10].map((it) => it + base));
`;

const UNSETTLED = `
function unsettled(list: number[], given: number) {
  let total = 0;
  const bump = () => given++;
  seen.push(list.map((it) => (total += it)), total);
  seen.push(list.map((it) => it + bump() + given));
  seen.push(list.slice(0, 0).map((it) => it + declaredLater));
  const declaredLater = 1;
  const depth = (it: unknown[]): number[] => it.flatMap((one) => (Array.isArray(one) ? depth(one) : 0));
  seen.push(depth([[1, [2]], 3]), list.map(String));
}
unsettled([1, 2], 5);
`;

const HOLES = `
const sparse: (number[] | undefined)[] = [undefined];
sparse[2] = [1, , 2] as number[];
const met = (it: unknown) => seen.push(String(it));
seen.push(sparse.some((it) => !met(it)), sparse.every((it) => met(it)), sparse.filter((it) => met(it)));
seen.push(sparse.find((it) => !met(it)), sparse.findIndex((it) => !met(it)));
seen.push(sparse.map((it) => met(it)), sparse.flatMap((it) => it), sparse.map(met), sparse.flatMap(met));
const shrinking = [1, 2, 3];
seen.push(shrinking.filter(() => shrinking.pop()));
`;

const COPIES = `
interface Pair { key: number; value: number }
const pair: Pair = { key: 1, value: 2 };
seen.push({ ...pair, value: 3 }, { ...pair, sure: true }, { ...{ a: 1 }, ...{ a: 2, b: 3 } });
`;

const NUMBERS = `
const WIDTH = 7;
const Move = { shift: 0, back: -1 } as const;
const Open = { count: 1 };
let changing = 2;
type Width = typeof WIDTH;
const hidden = (WIDTH: Width | 8) => WIDTH + 1;
Open.count++;
changing++;
seen.push(WIDTH.toFixed(1), 2 - Move.back, Move
  .back ** 2, { WIDTH }, { WIDTH: 1 }, Move, hidden(8), Open.count, changing, [1].map((it) => it + WIDTH));
`;

function programOf(sample: string) {
  return `const seen: unknown[] = [];${sample}JSON.stringify(seen);\n`;
}

function rewritten(sample: string) {
  const path = join(scratchFolder({ "sample.ts": programOf(sample) }), "sample.ts");
  const program = ts.createProgram([path], { target: ts.ScriptTarget.ES2022, strict: true, types: [] });
  return rewrite(program.getSourceFile(path), program.getTypeChecker()) as string;
}

function resultOf(source: string) {
  return runInNewContext(ts.transpile(source, { target: ts.ScriptTarget.ES2022 }), { ...arrays }) as string;
}

describe("the rewriting of the analysis", () => {
  const lineOf = (text: string) => text.split("\n").findIndex((line) => line.startsWith("JSON"));

  for (const [name, sample] of Object.entries({ LOOPS, CALLBACKS, UNSETTLED, HOLES, COPIES, NUMBERS })) {
    it(`keeps the results and the line numbers of ${name}`, () => {
      const text = rewritten(sample);
      assert.equal(resultOf(text), resultOf(programOf(sample)));
      assert.equal(lineOf(text), lineOf(programOf(sample)));
    });
  }

  it("gives indices to the loops over arrays, and to no others", () => {
    const text = rewritten(LOOPS);
    assert.deepEqual(text.match(/ of \w+| of "/g), [" of it", " of new", ' of "']);
    assert.match(text, /\{ 0: key, 1: value \}/);
  });

  it("makes a loop of each callback whose variables are settled, and of no other", () => {
    assert.deepEqual(rewritten(CALLBACKS).match(/=> .{9}/g), ["=> it * step"]);
    assert.doesNotMatch(rewritten(UNSETTLED), /function \w+\$/);
  });

  it("puts its value in place of a number that cannot change", () => {
    assert.deepEqual(rewritten(NUMBERS).match(/\(-?[17]\)/g), ["(7)", "(1)", "(-1)", "(-1)", "(7)"]);
  });

  it("makes a record's copy again only if it gets no further property", () => {
    assert.equal(rewritten(COPIES).match(/=> \(\{ key, value \}\)/g)?.length, 1);
  });
});
