import assert from "node:assert/strict";
import fc from "fast-check";
import { decodeSource } from "../../server/src/workspace/source-encoding";

const bytes = (...parts: (string | number[] | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe("decoding a source file", () => {
  const files: [string, Buffer, string][] = [
    ["UTF-8", bytes("é = '😀'\r\n"), "é = '😀'\r\n"],
    ["an empty file", bytes(), ""],
    ["UTF-8 with a mark", bytes([0xef, 0xbb, 0xbf], "é"), "é"],
    ["UTF-16LE", bytes([0xff, 0xfe], utf16("é😀\n")), "é😀\n"],
    ["UTF-16BE", bytes([0xfe, 0xff], utf16("é😀\n").swap16()), "é😀\n"],
    ["UTF-32LE", bytes([0xff, 0xfe, 0, 0, 0xe9, 0, 0, 0]), "é"],
    ["Latin-1", bytes("# encoding: ISO-8859-1\n", [0xe9]), "# encoding: ISO-8859-1\né"],
    ["Shift_JIS, with a backslash for a second byte", bytes("#coding=sjis\n", [0x95, 0x5c]), "#coding=sjis\n表"],
    [
      "an Emacs comment after a shebang",
      bytes("#!ruby\n# -*- coding: euc-jp-unix -*-\n", [0xa4, 0xa2]),
      "#!ruby\n# -*- coding: euc-jp-unix -*-\nあ",
    ],
    ["a comment that comes too late to count", bytes("\n# coding: sjis\né"), "\n# coding: sjis\né"],
    ["an encoding we lack, where all is ASCII", bytes("# coding: emacs-mule\n"), "# coding: emacs-mule\n"],
    ["binary data after the program", bytes("__END__\n", [0, 1]), "__END__\n\0\x01"],
  ];
  for (const [name, file, text] of files) {
    it(`reads ${name}, and writes the same bytes back`, async () => {
      const source = await decodeSource(file);
      assert.equal(source.text, text);
      assert.deepEqual(source.encode(text), file);
    });
  }

  it("keeps different invalid bytes different, one column each", async () => {
    const { text } = await decodeSource(bytes("é", [0xe8, 0xe9], "é"));
    assert.equal(text.length, 4);
    assert.notEqual(text[1], text[2]);
    assert.equal(text[3], "é");
  });

  it("loses no byte of any file read as UTF-8", async () => {
    const piece = fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }));
    const property = fc.asyncProperty(fc.array(piece), async (pieces) => {
      const file = bytes("a\n", ...pieces.map((part) => Buffer.from(part)));
      const source = await decodeSource(file);
      assert.deepEqual(source.encode(source.text), file);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("takes a NUL in a string of the first line", async () => {
    assert.equal((await decodeSource(bytes('a = "x\0y"\n'))).text, 'a = "x\0y"\n');
  });

  it("names the cause where it cannot read a file", async () => {
    await assert.rejects(decodeSource(utf16("a = 1\n")), /UTF-16 with no byte-order mark/);
    await assert.rejects(decodeSource(bytes("# coding: klingon\n", [0xe9])), /klingon, is not supported/);
    await assert.rejects(decodeSource(bytes("# a\rb = 1\r")), /CR alone/);
  });
});
