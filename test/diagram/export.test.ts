// The three file formats say what the diagram says, and the program's text stays text in each.

import assert from "node:assert/strict";
import { renderDiagram } from "../../webview/src/export";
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
    assert.match(text, /object0\("① Hash \(frozen\)<br>#58;max = 10"\)/);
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
