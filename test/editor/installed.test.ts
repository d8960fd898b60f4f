// The packaged extension, used with a mouse and a keyboard.

import assert from "node:assert/strict";
import { eventually } from "./eventually";
import type { Workbench } from "./workbench";
import { describeInWorkbench } from "./workbench-suite";

const files = {
  "branch.rb": "left = []\nright = []\nchosen = rand < 0.5 ? left : right\ntwin = left\np(twin, left, chosen, right)\n",
  "broken.rb": "whole = []\n\ndef half(\n",
};

/** The style of the outline round a word, or "none". */
async function outlineOf(workbench: Workbench, code: string, word: string): Promise<string> {
  const box = await workbench.boxOf(code, word);
  const outline = (await workbench.outlines()).find(
    ({ x, y, width }) => Math.abs(x - box.x) < 3 && Math.abs(y - box.y) < 5 && Math.abs(width - box.width) < 3,
  );
  return outline?.style ?? "none";
}

describeInWorkbench("the installed extension", { files }, (current) => {
  it("names an object's other names on hover", async () => {
    await current().openFile("three_names.rb");
    const hover = await current().hover("vega.name", "vega", /Same object as.*altair/);
    assert.match(await hover.innerText(), /polaris/);
    assert.match(await hover.innerText(), /Star/);
  });

  it("shows hints, and one command turns them off and on", async () => {
    const workbench = current();
    await workbench.openFile("three_names.rb");
    const hintIs = (expected: RegExp) =>
      eventually(async () => assert.match(await workbench.hintAfter('vega.name = "Vega"'), expected));
    await hintIs(/altair.*polaris|polaris.*altair/);
    await workbench.runCommand("Aliascope: Toggle Inline Hints");
    await hintIs(/^$/);
    await workbench.runCommand("Aliascope: Toggle Inline Hints");
    await hintIs(/altair/);
  });

  it("outlines the names of the object at the cursor, solid or dashed, and moves no text", async () => {
    const workbench = current();
    const line = "p(twin, left, chosen, right)";
    await workbench.openFile("branch.rb");
    await workbench.goToLine(6);
    await eventually(async () => assert.deepEqual(await workbench.outlines(), []));
    const before = await workbench.boxOf(line, "right");

    await workbench.click(line, "twin");
    await eventually(async () => {
      const styles = await Promise.all(
        ["twin", "left", "chosen", "right"].map((name) => outlineOf(workbench, line, name)),
      );
      assert.deepEqual(styles, ["solid", "solid", "dashed", "none"]);
    });
    await eventually(async () => {
      const tags = await workbench.editor.evaluate((editor) =>
        [...editor.querySelectorAll('.view-line [class*="TextEditorDecorationType"]')].map(
          (span) => getComputedStyle(span, "::after").content,
        ),
      );
      assert.match(tags.join(), /[①-⑳]/);
    });
    assert.ok(Math.abs((await workbench.boxOf(line, "right")).x - before.x) < 0.5, "the text moved");
  });

  it("underlines a change to a shared default, and repairs it with a quick fix", async () => {
    const workbench = current();
    const squiggles = workbench.editor.locator(".squiggly-warning");
    await workbench.openFile("planets.rb");
    await squiggles.first().waitFor();
    await workbench.hover('moons["Earth"]', "moons", /shared-hash-default/);
    await workbench.screenshot("warning");

    await workbench.applyQuickFix('moons["Earth"]', "moons");
    await eventually(async () => assert.equal(await squiggles.count(), 1));
    await eventually(async () => {
      // A retried click may have scrolled the mended line out of view.
      await workbench.page.keyboard.press("ControlOrMeta+Home");
      assert.match((await workbench.lines()).join("\n"), /moons\["Earth"\] \+= \["Moon"\]/);
    });
  });

  it("says in the language status when a file was analysed only in part", async () => {
    const { page } = current();
    const statusIs = (expected: RegExp) =>
      eventually(async () => {
        await page.keyboard.press("Escape");
        await page.locator('[id="status.languageStatus"]').click();
        assert.match(
          await page.locator(".hover-language-status", { hasText: "Aliascope" }).innerText({ timeout: 5000 }),
          expected,
        );
      });
    await current().openFile("grid.rb");
    await statusIs(/whole file/);
    await current().openFile("broken.rb");
    await statusIs(/in part/);
  });

  it("works in a file that was never saved", async () => {
    await current().openUntitled("mine = []\nyours = mine\nyours << 1\np mine\n");
    await current().hover("yours << 1", "yours", /mine/);
    await eventually(async () => assert.match(await current().hintAfter("yours << 1"), /mine/));
  });

  it("opens the diagram from a hover, and the diagram follows the editor", async () => {
    const workbench = current();
    const draws = (text: string) => workbench.webview.locator("svg text", { hasText: text }).first().waitFor();
    await workbench.openFile("three_names.rb");
    const hover = await workbench.hover("vega.name", "vega", /Same object as.*altair/);
    await hover.getByText(/diagram/i).click();
    for (const name of ["altair", "polaris", "vega"]) await draws(name);
    await workbench.click("puts vega.equal?(sirius)", "sirius");
    await draws("sirius");
  });
});

describeInWorkbench("the installed extension in an untrusted workspace", { untrusted: true }, (current) => {
  it("still explains and warns", async () => {
    const workbench = current();
    await workbench.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
    await workbench.openFile("planets.rb");
    await workbench.editor.locator(".squiggly-warning").first().waitFor();
    await workbench.openFile("three_names.rb");
    await workbench.hover("vega.name", "vega", /Same object as.*altair/);
  });
});
