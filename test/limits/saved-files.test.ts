// The command's side of this, where bytes are decoded, is in test/cli/check.test.ts.

import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { at, Editor, RULE, VS_CODE } from "../lsp/editor";
import { BUG, scratchFolder } from "../workspace/scratch-folder";

const SAVED: Record<string, [text: string, line: number, character: number]> = {
  "a byte-order mark that the editor leaves in": ["\ufeffh = Hash.new([]); h[:a] << 1; p h\n", 0, 19],
  CRLF: [BUG.replaceAll("\n", "\r\n"), 1, 0],
  "a heredoc and a continued line with CRLF": [`p <<~A, \\\n  a\nA\n  1\n${BUG}`.replaceAll("\n", "\r\n"), 5, 0],
  "emoji and non-ASCII names": ['# 👩‍👩‍👧\n表 = Hash.new([])\np "😀"; 表[:a] << 1\np 表\n', 2, 8],
  "a replaced byte in a comment": [`# caf\ufffd\n${BUG}`, 2, 0],
  "an encoding comment": ['# encoding: iso-8859-1\nh = Hash.new([])\np "é"; h[:a] << 1\np h\n', 2, 7],
  tabs: [BUG.replaceAll("\n", "\n\t"), 1, 1],
  "no final newline": ["h = Hash.new([])\nh[:a] << 1", 1, 0],
  "=begin and __END__": [`=begin\n${BUG}=end\n${BUG}__END__\n${BUG}`, 6, 0],
};

describe("files as people save them, in the editor", () => {
  let editor: Editor;
  before(async () => (editor = await new Editor().start(VS_CODE)));
  after(() => editor.stop());

  for (const [index, [name, [text, line, character]]] of Object.entries(SAVED).entries()) {
    it(`the warning, hover and hint are in place with ${name}`, async () => {
      const uri = `file:///c%3A/My%20Code/donn%C3%A9es/${index}.rb`;
      const position = at(line, character);
      editor.open(uri, text);
      assert.deepEqual(
        (await editor.warnings(uri)).map(({ range }) => range.start),
        [position],
      );
      const hover = await editor.request("textDocument/hover", uri, { position });
      assert.deepEqual(hover.range, { start: position, end: at(line, character + 1) });
      const hints = await editor.request("textDocument/inlayHint", uri, {
        range: { start: position, end: at(line, 99) },
      });
      assert.deepEqual(
        hints.map((hint) => hint.position),
        [at(line, text.split(/\r?\n/)[line].length)],
      );
    });
  }

  it("an empty file has nothing to say", async () => {
    editor.open("untitled:empty", "");
    assert.deepEqual(await editor.diagnostics("untitled:empty"), []);
    assert.equal(await editor.request("textDocument/hover", "untitled:empty", { position: at(0, 0) }), null);
  });

  it("the configuration is found along a path with spaces and accents", async () => {
    const folder = scratchFolder({ "mes données #1/.aliascope.yml": `rules:\n  ${RULE}: error\n` });
    const uri = pathToFileURL(path.join(folder, "mes données #1", "é.rb")).href;
    editor.open(uri, BUG);
    assert.deepEqual(
      (await editor.warnings(uri)).map(({ severity }) => severity),
      [1],
    );
  });
});
