import assert from "node:assert/strict";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { commandLink, markdownCode, markdownLink, markdownText } from "../../server/src/lsp/markdown";

const renderer = new MarkdownIt({ html: true });
const tokensOf = (markdown: string) =>
  renderer.parse(markdown, {})[1].children.map(({ type, content }) => [type, content]);

const pieces = [..."\\`*_[]()<>&~|#!-+=.:1a ", "``", "&amp;", "<b>", "[a](command:x)", "1. "];
const programText = fc
  .array(fc.constantFrom(...pieces))
  .map((parts) => parts.join("").trim())
  .filter((text) => text !== "");
const holds = (check: (text: string) => void) => fc.assert(fc.property(programText, check), { seed: 1, numRuns: 1000 });

describe("Markdown in hovers", () => {
  it("renders any text as that text", () => {
    holds((text) => assert.deepEqual(tokensOf(markdownText(text)), [["text", text]]));
  });

  it("renders any code as that code", () => {
    holds((text) => assert.deepEqual(tokensOf(markdownCode(text)), [["code_inline", text]]));
  });

  it("lets no line break end a piece of code", () => {
    assert.equal(markdownCode("a\n\n[b](c)"), "`a␊␊[b](c)`");
  });

  it("keeps a link whole whatever the path holds", () => {
    assert.equal(markdownLink("line 1", "file:///a (1)/b.rb#L1"), "[line 1](file:///a%20%281%29/b.rb#L1)");
  });

  it("gives a command the same argument however often the link is decoded", () => {
    const argument = { uri: "file:///a%20(b).rb" };
    const once = decodeURIComponent(/\?(.*)\)$/.exec(commandLink("Show", "show", argument))[1]);
    assert.deepEqual(JSON.parse(once), [argument]);
    assert.deepEqual(JSON.parse(decodeURIComponent(once)), [argument]);
  });
});
