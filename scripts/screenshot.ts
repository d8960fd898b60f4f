// Takes the README's picture in the real editor, with the packaged extension installed.

import assert from "node:assert/strict";
import { join } from "node:path";
import { eventually } from "../test/editor/eventually";
import { Workbench } from "../test/editor/workbench";
import { ROOT } from "./project";

const PICTURE = join(ROOT, "docs", "screenshot.png");

const PROGRAM = `class Star
  attr_accessor :name
end

altair = Star.new
vega = altair
vega.name = "Vega"
p vega.equal?(altair)

moons = Hash.new([])
moons["Earth"] << "Moon"
p moons["Venus"]

sky = Array.new(3, vega)
`;

async function main(): Promise<void> {
  const workbench = await Workbench.open({
    files: { "stars.rb": PROGRAM },
    size: { width: 1280, height: 580 },
    scale: 1.5,
    settings: {
      "workbench.colorTheme": "Dark Modern",
      "breadcrumbs.enabled": false,
      "editor.lineHeight": 23,
      "editor.occurrencesHighlight": "off",
      "editor.hover.above": false,
      "editor.lightbulb.enabled": "off",
    },
  });
  try {
    await workbench.openFile("stars.rb");
    await workbench.editor.locator(".squiggly-warning").first().waitFor();
    await workbench.runCommand("View: Close Primary Side Bar");
    await workbench.runCommand("Aliascope: Open Heap Diagram to the Side");
    await workbench.click("3, vega", "vega");
    await workbench.webview.locator("svg text", { hasText: "sky" }).first().waitFor();
    await eventually(async () => assert.notEqual(await workbench.hintAfter("vega = altair"), ""));
    await eventually(async () => assert.notDeepEqual(await workbench.outlines(), []));
    await workbench.hover("3, vega", "vega", /altair/);
    await workbench.page.screenshot({ path: PICTURE });
    console.log(`Saved ${PICTURE}`);
  } finally {
    await workbench.close();
  }
}

void main();
