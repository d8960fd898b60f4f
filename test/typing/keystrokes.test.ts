import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { unpackStdlib } from "../../scripts/unpack-stdlib";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { everyView, programsIn } from "./views";

const SEED = Number(process.env.SEED ?? 6);
const RUNS = Number(process.env.RUNS ?? 60);
const REAL_FILE = "bundler/uri_credentials_filter.rb";
const TOKENS = [..."()[]{}|,.;:=*&?\"'/#\n 1a@", "end", "\nend\n", "def ", " do ", "<<", "#{", ".dup", "return ", "😀"];

describe("while typing", () => {
  let parser: RubyParser;
  before(async () => (parser = await loadParser()));

  /** Then the parser has this text for its last, as it had before. */
  function assertSameAsFresh(text: string, offsets: number[]) {
    const edited = everyView(parser, text, offsets, "hints");
    parser.forget();
    assert.deepEqual(edited, everyView(parser, text, offsets, "report"), `The views differ for:\n${text}`);
  }

  function typeIn(before: string, typed: string, after: string) {
    for (let length = 0; length < typed.length; length++) {
      const cursor = before.length + length;
      everyView(parser, before + typed.slice(0, length) + after, [Math.max(0, cursor - 1), cursor], "hints");
    }
    const text = before + typed + after;
    assertSameAsFresh(
      text,
      Array.from(text.matchAll(/\w+/g), ({ index }) => index),
    );
  }

  for (const [name, text] of programsIn("examples")) {
    it(`every view holds at each character of ${name}`, () => typeIn("", text.replace(/^#.*\n/gm, ""), ""));
  }

  it("every view holds at each character of a method typed into a real file", async () => {
    const text = readFileSync(path.join(await unpackStdlib(), REAL_FILE), "utf8");
    const [, before, method, after] = /^([^]*?)( {4}def [^]*?\n {4}end)([^]*)$/.exec(text);
    typeIn(before, method, after);
  });

  it("the views after random edits and truncations are those of a fresh open", () => {
    const programs = [...programsIn("test/fixtures/cases"), ...programsIn("test/fixtures/language")];
    const place = fc.noBias(fc.nat(9999));
    const edit = fc.record({
      at: place,
      removed: fc.constantFrom(0, 0, 1, 1, 3, 20, Infinity),
      added: fc.constantFrom("", "", "", ...TOKENS),
    });
    const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
    const cursors = fc.array(place, { minLength: 8, maxLength: 8 });
    const property = fc.property(fc.constantFrom(...programs.keys()), edits, cursors, (program, changes, offsets) => {
      let [, text] = programs[program];
      parser.parse(text);
      for (const { at, removed, added } of changes) {
        const start = at % (text.length + 1);
        text = text.slice(0, start) + added + text.slice(start + removed);
        assertSameAsFresh(text, [start, ...offsets.map((offset) => offset % (text.length + 1))]);
      }
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  });
});
