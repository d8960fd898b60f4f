import assert from "node:assert/strict";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { contents } from "./contents";
import { SNIPPETS } from "./snippets";

describe("syntax: a file at an offset", () => {
  let parser: RubyParser;
  before(async () => {
    parser = await loadParser();
  });

  function assertMoved(text: string, start: number) {
    assert.equal(contents(parser.parseAt(text, start), start), contents(parser.parse(text), 0), JSON.stringify(text));
  }

  it("gives the tree of each snippet, moved", () => {
    for (const snippet of SNIPPETS) {
      for (const start of [0, 3, 50_000_000]) assertMoved(snippet, start);
      assertMoved(`# frozen_string_literal: true\n${snippet}\n`.replaceAll("\n", "\r\n"), 1000);
    }
  });

  it("gives the tree of broken text, moved", () => {
    for (const snippet of SNIPPETS) {
      for (let end = 0; end < snippet.length; end += 5) {
        assertMoved(snippet.slice(0, end), 7);
        assertMoved(`def a\n  1\nend\ndef b\n  ${snippet.slice(0, end)}\nend\n`, 1000);
      }
    }
  });

  it("may come between two versions of the edited file", () => {
    const text = "def f(a)\n  a << 1\nend\n".repeat(20);
    const fresh = contents(parser.parseAt(`${text}b = 2`, 0), 0);
    parser.parse(`${text}b = 1`);
    parser.parseAt(`c = 3\n${text}`, 500);
    assert.equal(contents(parser.parse(`${text}b = 2`), 0), fresh);
  });
});
