// A caption tells what its picture marks, and the steps of a run tell its story.

import assert from "node:assert/strict";
import fc from "fast-check";
import { circled } from "../../server/src/views/circled";
import type { Diagram } from "../../server/src/views/diagram-data";
import { asUncalledMethod, MODES, programs } from "../truth/generator/programs";
import { sample } from "./sample";

const PROGRAMS = Number(process.env.CAPTIONS ?? 5);
const MOST_STEPS = 60;

async function diagramAt(marked: string) {
  const { analysis, cursor } = await sample(marked);
  return analysis.diagram({ at: "offset", offset: cursor }) ?? assert.fail("no diagram");
}

async function told(marked: string) {
  const { caption, note } = (await diagramAt(marked)).step;
  return note ? `${caption} [${note}]` : caption;
}

async function story(source: string) {
  const { analysis } = await sample(source);
  const count = analysis.diagram({ at: "end" })?.step.count ?? 0;
  return Array.from({ length: count }, (_, index) => analysis.diagram({ at: "step", run: 0, index }) ?? assert.fail());
}

/** Where the caption and the marks disagree. */
function disagreements({ step, frames, objects }: Diagram): string[] {
  const words = step.caption.replace(/`[^`]*`/g, "`code`");
  const signsBefore = (verb: string) =>
    [...words.matchAll(new RegExp(`((?:(?:\\p{No}|\\(\\d+\\)|\\d+ more)(?:, | and )?)+) (?:${verb})`, "gu"))]
      .map(([, list]) => list)
      .join();
  const claims = {
    changed: signsBefore("(?:probably |may have )?changed|(?:is|are) now frozen|may now be frozen"),
    made: signsBefore("is new|are new"),
  };
  const variables = frames.flatMap(({ slots }) => slots.filter(({ changed }) => changed));
  const isCounted = /\d+ more/.test(words);
  const faults: string[] = [];
  for (const { tag, change, slots } of objects) {
    const sign = circled(tag);
    const isToldByFields = slots.some(({ changed, label }) => changed && step.caption.includes(`\`${label}\``));
    if (change === "changed" && !claims.changed.includes(sign) && !isToldByFields && !isCounted)
      faults.push(`${sign} is marked as changed`);
    if (change !== "changed" && claims.changed.includes(sign)) faults.push(`${sign} is not marked as changed`);
    if (change !== "made" && (claims.made.includes(sign) || words.includes(`${sign}, a new`)))
      faults.push(`${sign} is not marked as new`);
  }
  for (const { label } of variables)
    if (!step.caption.includes(`\`${label}\``) && !isCounted) faults.push(`${label} is marked as changed`);
  const marked = new Set(
    [...frames, ...objects].flatMap(({ slots }) => slots.flatMap(({ changed, label }) => (changed ? label : []))),
  );
  for (const [, name] of step.caption.matchAll(/`([^`]+)`(?: in \S+)? (?:now refers|is now)/g))
    if (!marked.has(name) && !name.startsWith("@")) faults.push(`${name} is not marked as changed`);
  const hasMarks = marked.size > 0 || objects.some(({ change }) => change !== null);
  if (hasMarks && /changes nothing|is skipped|still refers|is still/.test(words)) faults.push("there are marks");
  const signs = new Set(objects.map(({ tag }) => circled(tag)));
  for (const [sign] of words.matchAll(/\p{No}|\(\d+\)/gu)) if (!signs.has(sign)) faults.push(`${sign} is not drawn`);
  return faults;
}

describe("a caption", () => {
  for (const mode of MODES) {
    it(`agrees with the marks at every step of generated programs: ${mode}`, async () => {
      let marked = 0;
      for (let seed = 1; seed <= PROGRAMS; seed++) {
        const [written] = fc.sample(programs(mode), { seed, numRuns: 1 });
        const source = mode === "uncalled" ? asUncalledMethod(written) : written;
        const { analysis } = await sample(source);
        const lines = Array.from({ length: analysis.lines.count }, (_, at) =>
          analysis.diagram({ at: "line", line: at + 1 }),
        );
        const steps = Array.from({ length: MOST_STEPS }, (_, index) => analysis.diagram({ at: "step", run: 0, index }));
        for (const diagram of [...lines, ...steps].flatMap((it) => it ?? [])) {
          const faults = disagreements(diagram);
          assert.deepEqual(
            faults,
            [],
            `seed ${seed}, line ${diagram.step.line}: ${diagram.step.caption} ${faults.join()}\n${source}`,
          );
          marked += diagram.objects.filter(({ change }) => change === "changed").length;
        }
        assert.deepEqual(
          analysis.problems().filter(({ kind }) => kind === "internal"),
          [],
        );
      }
      assert.ok(marked > PROGRAMS, "too few changes to show anything");
    });
  }

  const TREE = `Node = Struct.new(:value, :left)
def insert(node, value) = node ? node.tap { node.left = insert(node.left, value) } : Node.new(value)
root = nil
‸[3, 2, 1].each { |value| root = insert(root, value) }`;

  for (const [what, code, expected] of [
    ["the nodes that a recursion made", TREE, "`root` now refers to ②, a new Node; ③ and ④ are new."],
    ["a variable that a block assigned", "sum = 0\n‸[1, 2].each { |n| sum += n }", "`sum` is now `3`."],
    ["a variable that a closure assigned", "n = 0\nbump = -> { n += 1 }\n‸bump.call", "`n` is now `1`."],
    [
      "a variable that only a closure has",
      "def counter(n = 0) = -> { n += 1 }\nc = counter\n‸c.call",
      "`n` in ① is now `1`.",
    ],
    ["a freeze", "a = []\n‸a.freeze", "① is now frozen."],
    ["a change that leaves no trace", "a = [1]\n‸a.compact!", "`a.compact!` changes nothing in the picture."],
    [
      "what is printed, not the line before",
      "a = [1]\nif a.any?\n  a << 2\nend\n‸puts a.size",
      "`puts a.size` prints `2`.",
    ],
    [
      "a change inside a parameter",
      "def add(params, k)\n  ‸params[k] << :v\n  nil\nend",
      "③ probably changed; it is `params[k]`.",
    ],
    ["an error", "a = [].freeze\n‸a << 1", "`a << 1` raises a FrozenError."],
    ["an error of the program's own", "class Oops < StandardError; end\n‸raise Oops", "`raise Oops` raises an Oops."],
    ["an error on some paths", "‸raise ArgumentError if gets", "If `gets` is false, the code goes on."],
    [
      "an error in a method",
      "def add(a)\n  a << 1\nend\n‸add([].freeze)",
      "`a << 1` raises a FrozenError. [Line 4 gets no further than this.]",
    ],
    [
      "a line after an error",
      "[].freeze << 1\n‸a = 1",
      "`a` is now `1`. [Ruby never gets this far, since line 1 raises a FrozenError. The picture goes on as if it did.]",
    ],
    [
      "a missing method in a branch",
      "x = nil\nif gets\n  ‸x.upcase\nend",
      "`x.upcase` raises a NoMethodError. [This runs only if `gets` is true.]",
    ],
    ["the branch that `else` opens", "if false\n  a = 1\n‸else\n  a = 2\nend", "`a` is now `2`."],
    ["no variable of the branch above an `elsif`", "if gets\n  a = 1\n‸elsif false\n  b = 2\nend", "`false` is false."],
    ["a condition", "a = []\n‸if a.empty?\n  a << 1\nend", "`a.empty?` is true."],
    [
      "an alternative",
      "a = []\nif gets\n  a << 1\nelse\n  ‸b = a\nend",
      "`b` now refers to ①, as does `a`. [The branches are alternatives, and a run takes only one. This is the one where `gets` is false.]",
    ],
    [
      "a branch that is never taken",
      "a = 1\nif a > 2\n  ‸a = 3\nend",
      "`a > 2` is false. [Line 3 is never reached: `a > 2` is never true.]",
    ],
    [
      "a line after a return",
      "def f\n  return 1\n  ‸p 2\nend\np f",
      "`f` returns `1`. [Line 3 is never reached: line 2 returns first.]",
    ],
    [
      "a block that never runs",
      "a = []\na.each do |x|\n  ‸p x\nend",
      "`a.each do |x|` changes nothing in the picture. [Line 3 is never reached: its block is never run.]",
    ],
  ]) {
    it(`tells ${what}`, async () => {
      assert.equal(await told(code), expected);
    });
  }

  it("does not depend on comments", async () => {
    assert.equal(await told("a = [1]\n‸a.size # note\n"), await told("a = [1]\n‸a.size\n"));
    assert.match(
      await told("a = []\nif gets # note\n  a << 1\n‸end\n"),
      /^The end of `if gets`, whichever way it went\. ① may have changed/,
    );
  });
});

describe("the steps of a run", () => {
  it("show what each call returns", async () => {
    const steps = await story("def fact(n) = n < 2 ? 1 : n * fact(n - 1)\nx = fact(4)\n");
    const returns = steps.flatMap(({ step }) => /^`fact` returns `(\d+)`\.$/.exec(step.caption)?.[1] ?? []);
    assert.deepEqual(returns, ["1", "2", "6", "24"]);
    assert.equal(steps.at(-2)?.frames.at(-1)?.slots.at(-1)?.inline, "24");
  });

  it("show the collection being walked, and what the block gives", async () => {
    const steps = await story("rows = [1, 2].map { |n| [n] }\n");
    assert.deepEqual(
      steps.slice(0, 2).map(({ step }) => step.caption),
      ["`map` walks ① and runs the block: `n` is `1`.", "The block returns ②, a new Array."],
    );
    assert.deepEqual(
      steps[1].frames.at(-1)?.slots.map(({ label }) => label),
      ["n", "map walks", "return value"],
    );
    assert.ok(steps.every(({ objects }) => objects.every(({ change }) => change !== "lost")));
  });

  it("say which lines the picture is after", async () => {
    const moments = (await story("a = []\nif a.empty?\n  a << 1\nend\n")).map(({ step }) => step.moment);
    assert.deepEqual(moments, ["After line 1", "After the test on line 2", "After line 3", "After lines 2–4"]);
  });

  it("have a console that grows, and stops at an error", async () => {
    const outputs = (await story("puts 1\nprint 2, rand\n[].freeze << 1\nputs 3\n")).map(({ output }) => output);
    assert.deepEqual(outputs.slice(0, 2), [
      { earlier: [], added: ["1\n"] },
      { earlier: ["1\n"], added: ["2", null] },
    ]);
    assert.deepEqual(outputs.at(-1), { earlier: ["1\n2", null], added: [] });
  });

  it("draw each unpacked part of an unknown result apart from the result", async () => {
    const { frames, objects } = await diagramAt(
      'def call(env)\n  status, headers = response = @app.call(env)\n  ‸headers["etag"] = "1"\n  response\nend',
    );
    const targetsOf = (name: string) =>
      frames
        .at(-1)
        ?.slots.find(({ label }) => label === name)
        ?.targets.map(({ object }) => object);
    assert.deepEqual(
      objects.filter(({ change }) => change === "changed").map(({ key }) => key),
      targetsOf("headers"),
    );
    assert.notDeepEqual(targetsOf("headers"), targetsOf("response"));
  });
});
