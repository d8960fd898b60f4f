import assert from "node:assert/strict";
import fc from "fast-check";
import { MAX_CHARACTERS, MAX_WORDS_AND_SIGNS } from "../../server/src/syntax/limits";
import { LimitError, type RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { print } from "./print";
import { SNIPPETS } from "./snippets";
import { descendantsOf } from "./walk";

const SEED = 34;
const TOKENS = [..."()[]{}|,.;:=*&?\"'`/\\#%\n \0", "end", "def ", "do ", "<<A", "<<~", "#{", "->", " in ", "\ud83d"];

describe("syntax: any input", () => {
  let parser: RubyParser;
  before(async () => {
    parser = await loadParser();
  });

  function assertWellFormed(text: string) {
    const program = parser.parse(text);
    const nodes = descendantsOf(program.body);
    for (const { start, end } of [...nodes, ...program.errors]) {
      assert.ok(start >= 0 && start <= end && end <= text.length, JSON.stringify(text));
    }
    for (const node of nodes) {
      if (node.kind === "local") assert.equal(node.local.scope.locals[node.local.index], node.local);
      if (node.kind === "opaque" && node.broken) assert.notEqual(program.errors.length, 0, JSON.stringify(text));
    }
  }

  it("lowers every truncation of every snippet", () => {
    for (const snippet of SNIPPETS)
      for (let end = 0; end < snippet.length; end++) assertWellFormed(snippet.slice(0, end));
  });

  it("lowers snippets after random edits", () => {
    const edit = fc.tuple(fc.nat(300), fc.nat(4), fc.constantFrom("", ...TOKENS));
    const programs = fc.array(fc.constantFrom(...SNIPPETS), { minLength: 1, maxLength: 3 });
    const property = fc.property(programs, fc.array(edit, { maxLength: 5 }), (snippets, edits) => {
      let text = snippets.join("\n");
      for (const [place, removed, added] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + added + text.slice(at + removed);
      }
      assertWellFormed(text);
    });
    fc.assert(property, { seed: SEED, numRuns: 1500 });
  });

  it("takes generated code as ordinary", () => {
    for (const text of [`if a\n${"elsif b\n".repeat(300)}end`, `a${".b".repeat(300)}`, "a = []\na<<1\n".repeat(8000)]) {
      assert.deepEqual(parser.parse(text).errors, []);
    }
  });

  it("refuses a file past the limits", () => {
    assert.throws(() => parser.parse("[".repeat(2000) + "]".repeat(2000)), LimitError);
    assert.throws(() => parser.parse(`a${".b".repeat(2000)}`), /nested more than 1,000 levels/);
    assert.throws(() => parser.parse(" ".repeat(MAX_CHARACTERS + 1)), /more than 3,000,000 characters/);
    assert.throws(() => parser.parse(`%w[${"a ".repeat(MAX_WORDS_AND_SIGNS)}]`), /more than 400,000 words and signs/);
  });

  it("counts neither comment lines nor data as code", () => {
    const words = "a ".repeat(MAX_WORDS_AND_SIGNS + 1);
    assert.equal(print(parser.parse(`  # ${words}\r\nb\r\n__END__\r\n${words}`).body), "{.b}");
  });

  it("takes the tables of a generated parser", () => {
    const table = parser.parse(`[${"1, ".repeat(MAX_WORDS_AND_SIGNS / 2 + 1)}]`);
    assert.deepEqual(table.errors, []);
  });

  it("keeps the comments between two lines that a repair joins", () => {
    for (const text of ["a # one\n  # two\n  && b # three\n", "x = (1.. # one\n  # two\n  5) # three\n"]) {
      for (const { start, comments, errors } of [parser.parse(text), parser.parseAt(text, 100)]) {
        const written = comments.map((comment) => text.slice(comment.start - start, comment.end - start));
        assert.deepEqual([written, errors], [["# one", "# two", "# three"], []]);
      }
    }
  });

  for (const [name, text] of Object.entries({
    "binary data after __END__": "a = 1\n__END__\n\0\x01(\udcff\0",
    "a NUL in a comment": "a = 1 # \0 (\n=begin\n\0\n=end\n",
    "a final Ctrl-Z": "a = 1\r\n\x1a",
    "what follows a Ctrl-D": "a = 1\x04 def (",
    "what follows a NUL, but not one in a comment": "# \0\na = 1\n\0 def (",
  })) {
    it(`passes over ${name}`, () => {
      for (const { body, errors } of [parser.parse(text), parser.parseAt(text, 100)]) {
        assert.deepEqual([print(body), errors], ["{(assign a 1)}", []]);
      }
    });
  }

  it("keeps a NUL or a Ctrl-Z that is in a string", () => {
    assert.equal(print(parser.parse('"a\0\x1a"\x1a (').body), '{(string ["a\\u0000\\u001a"])}');
  });

  it("still finds a mistake before a final Ctrl-Z, or after one in a comment", () => {
    for (const text of ["a = (\n\x1a", "a = 1 + # \x1a\n)", "if a then end # \x1a\n)"]) {
      assert.notDeepEqual(parser.parse(text).errors, []);
    }
  });

  it("reads a flip-flop of two regexps", () => {
    assert.deepEqual(parser.parse("while gets\n  print if /a/../b/\nend\n").errors, []);
  });

  it("confines a mistake that lies beside a heredoc in an interpolation", () => {
    const text = 'a = "#{<<~B}"\n  it\'s\nB\nb = ]\n';
    const lines = parser.parse(text).errors.map(({ start }) => text.slice(0, start).split("\n").length);
    assert.deepEqual(lines, [4]);
  });

  it("reads a heredoc with a long name", () => {
    const name = "A".repeat(300);
    assert.equal(print(parser.parse(`<<${name}\na\n${name}\nb`).body), '{(string ["a\\n"]); .b}');
  });

  it("goes on after tree-sitter has thrown", () => {
    for (let time = 0; time < 1000; time++) parser.parseOnly(`<<${"A".repeat(300)}\n`);
    assert.equal(print(parser.parse("a = 1").body), "{(assign a 1)}");
  });

  it("keeps wasm memory flat", () => {
    const sound = "def f(a)\n  a<<[1, 2].map { |b| b - 1 }\nend\n".repeat(4);
    const wasmBytes = () => {
      const { external, arrayBuffers } = process.memoryUsage();
      return external - arrayBuffers;
    };
    parser.parse(`${sound}(`);
    const before = wasmBytes();
    for (let time = 0; time < 10_000; time++) parser.parse(time % 10 === 0 ? `${sound}(` : sound);
    assert.ok(wasmBytes() - before < 1_000_000);
  });
});
