import assert from "node:assert/strict";
import { MAX_CHARACTERS } from "../../server/src/syntax/limits";
import { Analysis } from "../../server/src/views/analysis";
import { applyEdits } from "../../server/src/workspace/edits";
import { loadParser } from "../../server/src/workspace/load-parser";
import { report } from "../../server/src/workspace/queries";
import { aliascope } from "../cli/command";
import { Editor, VS_CODE } from "../lsp/editor";
import { scratchFolder } from "../workspace/scratch-folder";

const FAULTY = "<h1>“é😀”</h1><% h = Hash.new([]) # a note %><%- h[:a] << 1 -%>\r\n<p><%= h.keys %></p>\r\n";

const analysed = async (text: string) => new Analysis((await loadParser()).forTemplates, text);
const rulesIn = async (text: string) => report(await analysed(text)).findings.map(({ rule }) => rule);

describe("ERB files", () => {
  it("places a finding and its fix exactly, past wide characters, trim marks and a comment in a tag", async () => {
    const [{ span, fixes }, ...others] = (await analysed(FAULTY)).findings();
    assert.deepEqual([FAULTY.slice(span.start, span.end), others], ["h[:a] << 1", []]);
    const repaired = applyEdits(FAULTY, fixes[0].edits);
    assert.match(repaired, /^<h1>“é😀”<\/h1><% h = Hash.new \{.*\} # a note %><%- h\[:a\] << 1 -%>\r\n/);
    assert.deepEqual(await rulesIn(repaired), []);
  });

  it("reads no text, comment or escaped tag as code", async () => {
    const code = "h = Hash.new([]); h[:a] << 1; p h";
    assert.deepEqual(await rulesIn(`<pre>${code}</pre><%# ${code} %><%% ${code} %>`), []);
    assert.deepEqual(await rulesIn(`<% ${code} %>`), ["shared-hash-default"]);
  });

  it("takes a printed value for used, and a block across tags for one block", async () => {
    const text = (opener: string) => `<% a = [2, 1] %><%= form do |f| %>${opener} a.sort %><%= f %><% end %><%= a %>`;
    assert.deepEqual([await rulesIn(text("<%=")), await rulesIn(text("<%"))], [[], ["discarded-result"]]);
  });

  it("allows that a local or an instance variable is given by whoever renders it", async () => {
    const text =
      "<% list ||= []; other = [] %><% n = n + 1 %><%= n %><%= @a.upcase %>\n<%= list.equal?(@b) %><%= other %>";
    const analysis = await analysed(text);
    assert.deepEqual(analysis.findings(), []);
    assert.match(JSON.stringify(analysis.hover(text.indexOf("list."))), /caller/);
    assert.doesNotMatch(JSON.stringify(analysis.hover(text.indexOf("other %"))), /caller/);
  });

  it("has hints at the ends of lines, and a diagram at a line and at its end", async () => {
    const text = "<% a = [] %>\n<% b = a %>\n<% b << 1 %><%# why %>\n<%= a %>";
    const analysis = await analysed(text);
    const { offset } = analysis.hints().find(({ label }) => label === "also changes a");
    assert.equal(offset, text.indexOf("\n<%= a"));
    assert.deepEqual(
      [analysis.diagram({ at: "line", line: 2 }).step.line, analysis.diagram({ at: "end" }).step.line],
      [2, 4],
    );
  });

  it("heeds a comment tag that disables a rule, on the line or above it", async () => {
    const comment = "<%# aliascope:disable shared-hash-default %>";
    for (const text of [FAULTY.replace("\r", `${comment}\r`), `${comment}\n${FAULTY}`]) {
      assert.deepEqual(await rulesIn(text), []);
    }
  });

  it("gives a note and no findings for one that does not parse or is too large", async () => {
    for (const text of [`${FAULTY}<% if a %>`, `${FAULTY}<% a`, FAULTY + " ".repeat(MAX_CHARACTERS)]) {
      const { findings, problems } = report(await analysed(text));
      assert.deepEqual([findings, problems.map(({ kind }) => kind)], [[], ["template"]]);
    }
  });

  it("is checked with its project, and one that does not parse fails no run", async () => {
    const cwd = scratchFolder({
      "shop.rb": "module Shop\n  SIZES = [1]\n  def self.first = SIZES.first\nend\n",
      "views/a.html.erb": "<p>\n<% sizes = Shop::SIZES; sizes << @size %><%= sizes.join %>",
      "broken/b.erb": "<% if a %>",
    });
    assert.match(aliascope(cwd, ["check", "."]).stdout, /a\.html\.erb:2:25: warning: .*request-state-leak/);
    assert.equal(aliascope(cwd, ["check", "broken"]).status, 0);
    assert.match(aliascope(cwd, ["check", "--no-index", "views/a.html.erb"]).stdout, /^1 file/m);
  });

  it("is known to the server by its name or by its language", async () => {
    const editor = await new Editor().start(VS_CODE);
    try {
      for (const [uri, languageId] of [
        ["untitled:a.html.erb", "ruby"],
        ["untitled:b", "erb"],
      ]) {
        editor.open(uri, FAULTY, languageId);
        const [{ range }] = await editor.diagnostics(uri);
        assert.deepEqual(range.start, { line: 0, character: FAULTY.indexOf("h[:a]") });
      }
    } finally {
      editor.stop();
    }
  });
});
