import assert from "node:assert/strict";
import { DIAGRAM_REQUEST, SNIPPET_REQUEST } from "../../server/src/lsp/protocol";
import { rubyBlocksOf } from "../../server/src/workspace/markdown-blocks";
import { BUG } from "../workspace/scratch-folder";
import { at, Editor, range, RULE, VS_CODE } from "./editor";

const fenced = (code: string, info = "ruby") => `\`\`\`${info}\n${code}\`\`\`\n`;
const prefixed = (text: string, prefix: string) => text.replace(/^(?=.)/gm, prefix);

describe("the Ruby blocks of Markdown", () => {
  /** Each block's code, once every character of it is seen to be where the text has it. */
  async function codeOf(markdown: string) {
    return (await rubyBlocksOf(markdown)).map((block) => {
      const program = block.program();
      for (const { 0: text, index } of program.matchAll(/[^ ]+/g)) assert.ok(markdown.startsWith(text, index), text);
      return program.trim().replace(/\s*\n\s*/g, "; ");
    });
  }

  const cases: [string, string, string[]][] = [
    ["in a list", `1. 😀\n\n${prefixed(fenced("a\nb\n"), "   ")}`, ["a; b"]],
    ["in a list with tabs", `- a\n\n${prefixed(fenced("a\nb\n"), "\t")}`, ["a; b"]],
    ["in a quotation", prefixed(fenced("a\nb\n"), "> "), ["a; b"]],
    ["with CRLF", `x\n${fenced("a\nb\n")}`.replaceAll("\n", "\r\n"), ["a; b"]],
    ["with tildes, or never closed", "~~~ Ruby title=x\na\n~~~\n```rb\nb", ["a", "b"]],
    ["not in another block or a comment", `\`\`\`\`md\n${fenced("a\n")}\`\`\`\`\n<!--\n${fenced("b\n")}-->\n`, []],
    ["not in another language", fenced("a\n", "rbs") + fenced("a\n", "erb") + fenced("a\n", ""), []],
    ...["irb(main):001:0>", "irb(main):001>", "[1] pry(main)>", "3.2.2 :001 >", "shop(dev)>", "irb>", ">>"].map(
      (prompt): [string, string, string[]] => [
        `typed at ${prompt}`,
        fenced(`${prompt} p a\n[1]\n=> [1]\n${prompt} b\n`),
        ["p a; b"],
      ],
    ),
  ];
  for (const [name, markdown, expected] of cases) {
    it(`are found ${name}`, async () => assert.deepEqual(await codeOf(markdown), expected));
  }
});

describe("a Markdown document", () => {
  let editor: Editor;
  before(async () => (editor = await new Editor().start(VS_CODE)));
  after(() => editor.stop());

  let count = 0;
  const opened = (text: string) => {
    const uri = `untitled:Notes-${++count}`;
    editor.open(uri, text, "markdown");
    return uri;
  };

  it("has hover, hints and a diagram for each block apart, and none for its prose", async () => {
    const text = `# vega\n${fenced("altair = []\nvega = altair\np vega, altair\n")}vega\n${fenced("deneb = []\nvega = deneb\np vega, deneb\n")}`;
    const uri = opened(text);
    const hover = async (line: number) =>
      (await editor.request("textDocument/hover", uri, { position: at(line, 2) }))?.contents.value;
    assert.match(await hover(3), /altair/);
    assert.match(await hover(9), /line 9[^]*deneb/);
    assert.deepEqual([await hover(0), await hover(6)], [undefined, undefined]);
    const hints = await editor.request("textDocument/inlayHint", uri, { range: { start: at(0, 0), end: at(99, 0) } });
    assert.deepEqual(
      hints.filter(({ label }) => /same object/.test(label)).map(({ position }) => position),
      [at(3, 13), at(9, 12)],
    );

    const draw = async (params: object) => (await editor.request(DIAGRAM_REQUEST, uri, params)).diagram;
    const { step } = await draw({ request: { at: "line", line: 10 } });
    const back = { at: "step", run: step.run, index: step.index - 1 };
    assert.equal((await draw({ request: back, offset: step.span.start })).step.line, 9);
    assert.equal(await draw({ request: { at: "offset", offset: 2 } }), null);
  });

  it("has findings at their true places, in a transcript too", async () => {
    const uri = opened(`Text\n${fenced(BUG)}${fenced(BUG.replace(/.+/g, ">> $&\n=> 1"), "irb")}`);
    const starts = (await editor.warnings(uri)).map((warning) => warning.range.start);
    assert.deepEqual(starts, [at(3, 0), at(9, 3)]);
    const params = { range: range(9, 3), context: { diagnostics: [] } };
    const edits = (await editor.request("textDocument/codeAction", uri, params)).flatMap(
      ({ edit }) => edit?.changes[uri] ?? [],
    );
    assert.ok(edits.length > 0 && edits.every(({ newText }) => !newText.includes("\n")), RULE);
  });

  it("draws no complaint for a fragment", async () => {
    const fragments = [
      "total = 0\n",
      "[1].each { |n| total = n }\np total\n",
      `${BUG}def half(\n`,
      "a = [2, 1]\na.sort\np a\n",
      "yield 1\n",
    ];
    assert.deepEqual(await editor.diagnostics(opened(fragments.map((code) => fenced(code)).join("\n"))), []);
  });

  it("gets a diagram for its preview, or the reason why there is none", async () => {
    const draw = (text: string) => editor.connection.sendRequest<never>(SNIPPET_REQUEST, { text });
    assert.equal((await draw(">> a = []\n=> []\n>> b = a\n")).diagram.objects.length, 1);
    assert.match((await draw("def half(\n")).reason, /syntax error/);
  });
});
