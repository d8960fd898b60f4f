// The three file formats say what the diagram says, and the program's text stays text in each.

import assert from "node:assert/strict";
import { renderDiagram, type ExportOptions } from "../../webview/src/export";
import { sample } from "../views/sample";
import { crowd, MADE_UP, MARKUP } from "./made-up";

describe("export", () => {
  it("draws an SVG that needs no theme, with an arrow for each reference and the caption", async () => {
    const svg = await renderDiagram(MADE_UP.grid, "svg");
    assert.match(svg, /^<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg"/);
    assert.equal(svg.match(/class="arrow" data-target="o2"/g)?.length, 4);
    assert.match(svg, /<title>After line 3: ② changed; grid\[0\], grid\[1\] and row see it\.<\/title>/);
    assert.doesNotMatch(svg, /var\(|tabindex/);
  });

  it("writes Mermaid with nested frames, and dotted arrows for maybe", async () => {
    const text = await renderDiagram(MADE_UP.conventions, "mermaid");
    assert.match(text, /subgraph frame1\["top level"\]\n(.*\n){3} {4}subgraph frame2\["block"\]/);
    assert.match(text, /object0\("① Hash \(frozen\)<br>#58;max#58; 10<br>default → ⑤/);
    assert.match(text, /object0 -->\|"default"\| object1\n/);
    assert.equal(text.match(/-\.->/g)?.length, 3);
  });

  it("says where another file made an object, with the line kept when the name is shortened", async () => {
    assert.match(await renderDiagram(MADE_UP.conventions, "svg"), />…h_quite_a_long_name\.rb:12</);
    assert.match(await renderDiagram(MADE_UP.conventions, "dot"), /made at a_file_with_quite_a_long_name\.rb:12/);
  });

  it("writes DOT with a port for each slot", async () => {
    const text = await renderDiagram(MADE_UP.grid, "dot");
    const sources = [...text.matchAll(/(\S+):e -> object1:title/g)].map(([, source]) => source);
    assert.deepEqual(sources, ["frame0:slot2", "object0:slot0", "object0:slot1", "object0:slot2"]);
  });

  for (const format of ["svg", "mermaid", "dot"] as const) {
    it(`keeps markup and control characters out of ${format}`, async () => {
      const text = await renderDiagram(MADE_UP.markup, format);
      assert.doesNotMatch(text, /<script|\p{Cs}|\u202e|(?!\n)\p{Cc}/u);
      assert.match(text, /alert\(1\)/);
    });

    it(`counts what a ${format} file leaves out`, async () => {
      assert.match(await renderDiagram(crowd(305), format), /5 more objects not drawn/);
    });
  }

  it("writes Mermaid labels that hold no syntax and decode to the program's text", async () => {
    const text = await renderDiagram(MADE_UP.markup, "mermaid");
    const label = /frame0name0\["(.*)"\]$/m.exec(text)?.[1] ?? "";
    assert.doesNotMatch(label, /["<>[\]%&`]/);
    assert.equal(
      label.replace(/#(\d+);/g, (_, code) => String.fromCharCode(Number(code))),
      MARKUP,
    );
  });
});

describe("the export of a program's picture", () => {
  async function drawn(marked: string, format: "svg" | "mermaid" | "dot", options?: ExportOptions) {
    const { analysis, cursor } = await sample(marked);
    const diagram = analysis.diagram(cursor < 0 ? { at: "end" } : { at: "offset", offset: cursor });
    return renderDiagram(diagram ?? assert.fail("no diagram"), format, options);
  }

  it("has no character that XML forbids, in its text or its attributes", async () => {
    const odd = "\uffff\ufffe\u0001\u000b\u001f";
    const svg = await drawn(`a\uffff = "${odd}"\nh = { "${odd}" => a\uffff, b: ["${"x".repeat(21)}😀"] }\n`, "svg");
    assert.match(svg, /\\uFFFF/);
    assert.doesNotMatch(svg, /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u);
  });

  it("can leave out the caption and the marks of change", async () => {
    const source = "a = [1]\nb = a\nb << 2\n";
    for (const format of ["svg", "mermaid", "dot"] as const) {
      assert.match(await drawn(source, format, { caption: false }), /changed/);
      assert.match(await drawn(source, format, { marks: false }), /After line 3/);
      assert.doesNotMatch(await drawn(source, format, { caption: false, marks: false }), /changed|After/);
    }
  });

  it("never cuts two keys to the same text", async () => {
    const keys = [
      "a_setting_with_a_long_name_one",
      "a_setting_with_a_long_name_two",
      `${"k".repeat(30)}1${"k".repeat(30)}a`,
      `${"k".repeat(30)}1${"k".repeat(30)}b`,
      `${"k".repeat(30)}2`,
    ];
    const svg = await drawn(`h = { ${keys.map((key) => `${key}: 1`).join(", ")} }\n`, "svg");
    const labels = [...svg.matchAll(/>(:[^<]*)<\/text>/g)].map(([, label]) => label);
    assert.equal(new Set(labels).size, keys.length);
    assert.equal(labels[0], ":a_sett…name_one");
  });

  it("lists every slot in Mermaid, and none as an equation", async () => {
    const text = await drawn("size = 2\nrow = [1, []]\n", "mermaid", { caption: false, marks: false });
    const decoded = text.replace(/#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
    assert.match(decoded, /"① Array<br>\[0\]: 1<br>\[1\] → ②"/);
    assert.match(decoded, /"size: 2"/);
  });

  it("focuses on a name, or says which there are", async () => {
    const source = "a = [1]\nb = a\nc = {}\nn = 1\n";
    assert.match(await drawn(source, "dot", { focus: "b" }), /1 more object not drawn/);
    await assert.rejects(
      drawn(source, "dot", { focus: "d" }),
      /there is no d in the picture; these refer to objects: a, b, c/,
    );
    await assert.rejects(drawn(source, "dot", { focus: "n" }), /n is 1 here/);
  });

  it("has, in a method, what the line touches and what shares with it, and frozen strings in their slots", async () => {
    const source = `class Desk
      KIND = "desk".freeze
      def book(a, b, c, d, e, rows)
        @kept = rows
        entry = { kind: KIND, rows: rows }
        ‸entry[:seen] = true
        nil
      end
    end`;
    const text = await drawn(source, "dot");
    assert.deepEqual(
      [...text.matchAll(/port="title"[^>]*>[①-⑳] (\w+)/g)].map(([, title]) => title),
      ["Desk", "rows", "Hash"],
    );
    assert.match(text, /5 more objects not drawn/);
    assert.match(text, /:kind<\/td><td port="slot0">&#34;desk&#34;</);
    assert.doesNotMatch(await drawn(source, "dot", { all: true }), /not drawn/);
  });
});
