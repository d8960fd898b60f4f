// The quick fix that disables a rule in a template writes a comment that is obeyed, and is no part of the page.

import assert from "node:assert/strict";
import { Lines } from "../../server/src/syntax/lines";
import { DisableComments } from "../../server/src/workspace/disable-comments";
import { templateDisablingEdits } from "../../server/src/workspace/disable-fix-template";
import { loadParser } from "../../server/src/workspace/load-parser";

async function disabledAt(marked: string): Promise<string | null> {
  const parser = (await loadParser()).forTemplates;
  const text = marked.replace("‸", "");
  const [edit] = templateDisablingEdits(text, "aliased-mutation", marked.indexOf("‸"), (it) => parser.parse(it));
  if (!edit) return null;
  const result = text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end);
  const lines = new Lines(result);
  const comments = new DisableComments(result, lines, parser.parse(result).comments);
  assert.ok(comments.disables("aliased-mutation", marked.indexOf("‸") + edit.text.length));
  return result;
}

describe("disabling a rule in a template", () => {
  it("writes a comment's tag above the line", async () => {
    assert.equal(
      await disabledAt("<ul>\n  <li><%= ‸a << 1 %></li>\n"),
      "<ul>\n  <%# aliascope:disable-next-line aliased-mutation %>\n  <li><%= a << 1 %></li>\n",
    );
  });

  it("writes a Ruby comment inside a tag of several lines", async () => {
    assert.equal(
      await disabledAt("<%\n  ‸a << 1\n%>\n"),
      "<%\n  # aliascope:disable-next-line aliased-mutation\n  a << 1\n%>\n",
    );
  });

  it("writes nothing into a string", async () => {
    assert.equal(await disabledAt('<% b = "x\n#{‸a << 1}" %>\n'), null);
  });
});
