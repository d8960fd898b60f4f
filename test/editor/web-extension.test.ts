// The extension in VS Code's web extension host, with no Node, on a virtual folder.

import assert from "node:assert/strict";
import { BUG } from "../workspace/scratch-folder";
import { REPORT, SORTER } from "../workspace/shop-project";
import { eventually } from "./eventually";
import { describeInWorkbench } from "./workbench-suite";

const files = {
  "aliases.rb": "altair = [1]\nvega = altair\nvega << 2\np altair\n",
  "report.rb": REPORT,
  "lib/sorter.rb": SORTER,
  "bug.rb": BUG,
  "ignored.rb": BUG,
  ".gitignore": "ignored.rb\n",
  ".aliascope.yml": "rules:\n  shared-hash-default: error\n",
  "deep.rb": `a = ${"[".repeat(990)}${"]".repeat(990)}\n`,
  "notes.md": "# Notes\n\n```ruby aliascope\ndeneb = [1]\nmira = deneb\nmira << 2\n```\n",
};

describeInWorkbench("the web extension", { files, web: true }, (current) => {
  const problems = () => current().page.locator(".markers-panel .monaco-list-row");
  const fault = () => problems().filter({ hasText: "FrozenError" });

  it("has hover, hints and the diagram", async () => {
    const workbench = current();
    await workbench.openFile("aliases.rb");
    await eventually(async () => assert.match(await workbench.hintAfter("vega << 2"), /altair/));
    const hover = await workbench.hover("vega << 2", "vega", /Same object as.*altair/);
    await hover.getByText(/diagram/i).click();
    await workbench.webview.locator("svg text", { hasText: "vega" }).first().waitFor();
  });

  it("finds a fault across the folder's files, heeding its configuration and its ignored files", async () => {
    const workbench = current();
    await workbench.runCommand("Aliascope: Check Workspace");
    await workbench.page.locator(".notification-toast", { hasText: /Aliascope checked/ }).waitFor();
    await fault().waitFor();
    await problems().filter({ hasText: "default object" }).locator(".codicon-error").waitFor();
    assert.equal(await problems().filter({ hasText: "ignored.rb" }).count(), 0);
    await workbench.page.getByPlaceholder(/^Filter \(e\.g\. text/).fill("report.rb");
    // The related place, and not the row of that file's own findings.
    await problems().and(workbench.page.locator('[aria-level="3"]')).filter({ hasText: "sorter.rb" }).click();
    await workbench.page.locator('.editor-instance > .monaco-editor[data-uri$="/project/lib/sorter.rb"]').waitFor();
  });

  it("checks the workspace again after a restart", async () => {
    const workbench = current();
    await workbench.runCommand("Notifications: Clear All Notifications");
    await workbench.runCommand("Aliascope: Restart Language Server");
    await workbench.page.locator(".notification-toast", { hasText: /Aliascope checked/ }).waitFor();
    await fault().waitFor();
    await workbench.runCommand("View: Toggle Panel Visibility");
  });

  it("answers for code that is nested deeply, or refuses it plainly", async () => {
    const { page } = current();
    await current().openFile("deep.rb");
    await eventually(async () => {
      await page.keyboard.press("Escape");
      await page.locator('[id="status.languageStatus"]').click();
      const status = page.locator(".hover-language-status", { hasText: "Aliascope" });
      assert.match(await status.innerText({ timeout: 5000 }), /whole file|nested|too intricate/);
    });
  });

  it("explains Ruby in Markdown", async () => {
    const workbench = current();
    await workbench.openFile("notes.md");
    await eventually(async () => assert.match(await workbench.hintAfter("mira << 2"), /deneb/));
    await workbench.hover("mira << 2", "mira", /Same object as.*deneb/);
  });
});
