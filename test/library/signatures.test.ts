// The signatures of the core methods, and the list of basics with no model, agree with CRuby.

import assert from "node:assert/strict";
import { UNMODELLED_BASICS } from "../../server/src/interpreter/calls/missing-methods";
import { signatureOf } from "../../server/src/interpreter/calls/signatures";
import { World } from "../../server/src/interpreter/state/world";
import { LIBRARY } from "../../server/src/models";
import { CRuby, rubyLiteral } from "../truth/cruby";

const ruby = new CRuby('require "set"');

const RECEIVERS: Record<string, string> = {
  Array: "[1, 2, 3]",
  Hash: "{ a: 1 }",
  String: '+"abc"',
  Symbol: ":abc",
  Integer: "5",
  Float: "2.5",
  Range: "(1..3)",
  Enumerable: "Class.new { include Enumerable; def each(*) = yield(1) }.new",
  Set: "Set[1]",
  Struct: "Struct.new(:a, :b).new(1, 2)",
  Kernel: "Object.new",
};

/** A value of each type, as Ruby. */
const SAMPLES: Record<string, string> = {
  any: "1",
  number: "1",
  integer: "1",
  count: "1",
  positive: "2",
  string: '+"a"',
  symbol: ":+",
  array: "[1]",
  hash: "{}",
  set: "Set[1]",
  range: "0..1",
  regexp: "/a/",
  module: "Comparable",
  nil: "nil",
};

interface Trial {
  readonly name: string;
  readonly args: readonly string[];
  readonly fits: boolean;
}

function trialsOf(name: string, text: string): Trial[] {
  const { least, most, overloads } = signatureOf(text);
  const counts = [least - 1, most + 1].filter((count) => count >= 0 && count < Infinity);
  const blocks = overloads.filter(({ needsBlock }) => needsBlock);
  const fitting = (blocks.length > 0 ? blocks : overloads).map(({ parameters, least: needed }) =>
    parameters.slice(0, needed).map(({ types }) => SAMPLES[types[0]]),
  );
  return [
    ...counts.map((count) => ({ name, args: new Array<string>(count).fill("1"), fits: false })),
    ...fitting.filter((args) => args.every(Boolean)).map((args) => ({ name, args, fits: true })),
  ];
}

describe("the signatures of core methods", () => {
  for (const [className, receiver] of Object.entries(RECEIVERS)) {
    it(`refuse just the numbers of arguments that ${className} refuses`, async () => {
      const trials = [...(LIBRARY.classes[className].methods ?? [])].flatMap(([name, { signature }]) =>
        signature === undefined || /^(cycle|step|initialize)$/.test(name) ? [] : trialsOf(name, signature),
      );
      const calls = trials.map(
        ({ name, args }) => `-> { (${receiver}).__send__(${[rubyLiteral(name), ...args].join(", ")}) { 1 } }`,
      );
      const errors = await ruby.evaluate<string[]>(
        `[${calls.join(",\n")}].map { |call| (call.call; "") rescue $!.message }`,
      );
      const wrong = trials.filter(({ fits }, index) =>
        fits ? /^wrong number/.test(errors[index]) : errors[index] === "",
      );
      assert.notEqual(trials.length, 0);
      assert.deepEqual(wrong, []);
    });
  }
});

describe("a method that makes an enumerator and takes no arguments", () => {
  it("refuses one at once, with no block", async () => {
    const calls = Object.entries(RECEIVERS).flatMap(([className, receiver]) =>
      [...(LIBRARY.classes[className].methods ?? [])]
        .filter(([, { signature, enumerates }]) => enumerates && signature === "")
        .map(([name]) => `(${receiver}).${name}(1)`),
    );
    const refused = await ruby.evaluate<boolean[]>(
      `[${calls.map((call) => `(begin; ${call}; false; rescue ArgumentError; true; end)`).join(",\n")}]`,
    );
    assert.notEqual(calls.length, 0);
    assert.deepEqual(
      calls.filter((_, index) => !refused[index]),
      [],
    );
  });
});

describe("a method that is called missing", () => {
  it("is none that Ruby gives to every object or class", async () => {
    const world = new World(LIBRARY);
    for (const className of ["Object", "Class"]) {
      const names = await ruby.evaluate<string[]>(
        `${className}.instance_methods + ${className}.private_instance_methods`,
      );
      const isMissing = (name: string) => world.core(className).lookUp(name, true)[0].kind === "missing";
      assert.deepEqual(
        names.filter((name) => isMissing(name) && !UNMODELLED_BASICS.has(name)),
        [],
      );
    }
  });
});
