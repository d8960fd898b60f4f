import assert from "node:assert/strict";
import fc from "fast-check";
import { LanguageStruct, Member, Move } from "../../server/src/syntax/driver/tables";
import { NO_TOKEN, TokenMemory } from "../../server/src/syntax/driver/token-memory";
import { Engine } from "../../server/src/syntax/engine";
import { PatchedText } from "../../server/src/syntax/patches";
import { loadBothParsers } from "./both-parsers";
import { SNIPPETS, UNSETTLING_TOKENS } from "./snippets";

const SEED = 6;

describe("syntax: the driver of the grammar's tables", () => {
  let both: Awaited<ReturnType<typeof loadBothParsers>>;
  before(async () => (both = await loadBothParsers()));

  /** Gives whether the text is sound. */
  function assertAgrees(text: string) {
    const theirs = both.theirs(text);
    assert.deepEqual(both.ours(text), theirs, JSON.stringify(text.slice(0, 300)));
    return theirs !== null;
  }

  it("never has two actions to choose from in the installed grammar", () => {
    const struct = new LanguageStruct(both.runtime.space.memory, both.language[0]);
    const actions = struct.bytes(Member.parseActions);
    const last = both.driver["tables"]["cells"].reduce((most, cell) => Math.max(most, cell));
    let pairs = 0;
    for (let list = 0; list <= last; list += actions[8 * list] + 1) {
      const count = actions[8 * list];
      if (count < 2) continue;
      const isRepetition = actions[8 * (list + 2) + 5];
      assert.deepEqual(
        [count, actions[8 * (list + 1)], actions[8 * (list + 2)], isRepetition],
        [2, Move.reduce, Move.shift, 1],
      );
      pairs++;
    }
    assert.ok(pairs > 0);
  });

  it("gives tree-sitter's tree for sound text", () => {
    const sound = SNIPPETS.filter(assertAgrees);
    assert.ok(sound.length > SNIPPETS.length / 2);
    assertAgrees(sound.join("\n# b\n"));
  });

  for (const [name, text] of Object.entries({
    "no text": "",
    "comments alone": "# a\n=begin\nb\n=end\n",
    "a byte-order mark": "\ufeffa = 1",
    "wide characters": "😀é = '😀' # 😀\n",
    "half a pair of surrogates": "a = '\ud83d' + '\ude00' # \ud83d",
    "comments with a return, a sign, or no line break": "# a\rb\n#\n##\n# \na # #{b}\r\n  .c #{d\n# e",
    "what only looks like a comment": "[?# , '# a', /# b/, %w[# c], \"#{d}# e\"]\n<<A\n# f\nA\n",
    CRLF: "a = <<A\r\nb\r\nA\r\nc\r\n",
    "heredocs between a call's arguments": "f(<<A, # a\n#{b}\nA\n  <<~B)\n  c\n  B\n",
    "a keyword as a name": "a.end.if(then: 1)",
    "more nodes than there is room for at first": "a = [1, b]\n".repeat(12_000),
    "a deeper stack than there is room for at first": `a = ${"!".repeat(40_000)}b`,
  })) {
    it(`gives tree-sitter's tree for ${name}`, () => assert.ok(assertAgrees(text)));
  }

  it("ends a comment at a NUL, as tree-sitter does", () => {
    for (const text of ["# a\0", "# a\0b\n", "# \0\nc"]) assertAgrees(text);
  });

  it("finds an error in a cut text just where tree-sitter does", () => {
    for (const snippet of SNIPPETS) {
      for (let at = 0; at < snippet.length; at += 3) {
        assertAgrees(snippet.slice(0, at));
        assertAgrees(snippet.slice(0, at) + snippet.slice(at + 2));
      }
    }
  });

  it("agrees with tree-sitter after random edits", () => {
    const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), fc.constantFrom("", "\0", ...UNSETTLING_TOKENS));
    const snippets = fc.array(fc.constantFrom(...SNIPPETS), { minLength: 1, maxLength: 3 });
    const property = fc.property(snippets, edit, (parts, [place, removed, added]) => {
      const text = parts.join("\n");
      const at = place % (text.length + 1);
      assertAgrees(text.slice(0, at) + added + text.slice(at + removed));
    });
    fc.assert(property, { seed: SEED, numRuns: 1000 });
  });

  it("gives the tree of a first parse from remembered tokens", () => {
    const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), fc.constantFrom("", "\ude01", ...UNSETTLING_TOKENS));
    const snippets = fc.array(fc.constantFrom(...SNIPPETS), { minLength: 2, maxLength: 4 });
    const memory = new TokenMemory();
    const property = fc.property(snippets, fc.array(edit, { minLength: 4 }), (parts, edits) => {
      let text = parts.join("\n");
      both.ours(text, memory);
      for (const [place, removed, added] of edits) {
        const at = place % (text.length + 1);
        const edited = text.slice(0, at) + added + text.slice(at + removed);
        const tree = both.ours(edited);
        assert.deepEqual(both.ours(edited, memory), tree, JSON.stringify([text, edited]));
        if (tree) text = edited;
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 1000 });
  });

  it("lexes a line break again when a later line comes to continue it", () => {
    const memory = new TokenMemory();
    for (const text of ["p 1\na\n  # b\n  c", "p 1\na\n  # b\n  .c", "p 1\na\n  # b\n  c"]) {
      assert.deepEqual(both.ours(text, memory), both.theirs(text));
    }
  });

  it("lexes little more than an edit", () => {
    const memory = new TokenMemory();
    const half = "a = b(c, 1)\n".repeat(100);
    both.ours(`${half}d\n${half}`, memory);
    const recalled: number[] = [];
    const recall = memory.recall.bind(memory);
    memory.recall = (...args) => (recalled[recalled.length] = recall(...args));
    both.ours(`${half}d.e\n${half}`, memory);
    const misses = recalled.filter((token) => token === NO_TOKEN).length;
    assert.ok(recalled.length > 1000 && misses < 10, `${misses} of ${recalled.length}`);
  });

  it("goes on after the scanner has failed", () => {
    const engine = new Engine(both.language, both.runtime);
    const read = (text: string) => engine.readUnlessBroken(new PatchedText(text, []), 0);
    const sound = "a = <<A\nb\nA\n";
    const before = read(sound);
    const name = "A".repeat(300);
    for (let round = 0; round < 500; round++) assert.equal(read(`a = <<${name}\nb\n${name}\n`), null);
    assert.deepEqual(read(sound), before);
  });

  it("gives way to tree-sitter where the runtime is built otherwise", () => {
    const driven = new Engine(both.language, both.runtime);
    const plain = new Engine(both.language, { ...both.runtime, space: null });
    const sound = SNIPPETS.filter((text) => both.ours(text) !== null).map((text) => new PatchedText(text, []));
    for (const source of sound) {
      const tree = driven.readUnlessBroken(source, 0);
      assert.deepEqual(plain.readUnlessBroken(source, 0), tree.errors.length === 0 ? tree : null);
    }
    assert.equal(plain.readUnlessBroken(new PatchedText("def a(b\n  [1, 2\nend", []), 0), null);
  });
});
