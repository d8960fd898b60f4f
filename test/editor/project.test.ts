// The packaged extension on a fault that takes two files to see.

import assert from "node:assert/strict";
import { REPORT, SORTER } from "../workspace/shop-project";
import { eventually } from "./eventually";
import { describeInWorkbench } from "./workbench-suite";

const files = { "report.rb": REPORT, "sorter.rb": SORTER };

describeInWorkbench("a project in the installed extension", { files }, (current) => {
  const problems = () => current().page.locator(".markers-panel .monaco-list-row");
  const fault = () => problems().filter({ hasText: "FrozenError" });

  it("is checked into the Problems view, where a related place leads to the other file", async () => {
    const workbench = current();
    await workbench.runCommand("Aliascope: Check Workspace");
    await workbench.page.locator(".notification-toast", { hasText: /Aliascope checked 7 files/ }).waitFor();
    await workbench.page.getByPlaceholder(/^Filter \(e\.g\. text/).fill("report.rb");
    await fault().waitFor();
    // The related place, and not the row of that file's own findings.
    await problems().and(workbench.page.locator('[aria-level="3"]')).filter({ hasText: "sorter.rb" }).click();
    await workbench.page.locator('.editor-instance > .monaco-editor[data-uri$="/sorter.rb"]').waitFor();
    const position = workbench.page.locator('[id="status.editor.selection"]');
    await eventually(async () => assert.match(await position.innerText(), /^\s*Ln 3,/));
  });

  it("loses the finding of a closed file when the other one is repaired, unsaved", async () => {
    const workbench = current();
    await workbench.goToLine(3);
    await workbench.page.keyboard.press("End");
    await workbench.page.keyboard.press("Backspace");
    await fault().waitFor({ state: "detached" });
    await workbench.page.keyboard.type("!");
    await fault().waitFor();
    await workbench.runCommand("Aliascope: Clear Workspace Findings");
    await fault().waitFor({ state: "detached" });
  });

  it("lists the changes to a constant in the references view", async () => {
    const workbench = current();
    await workbench.openFile("report.rb");
    await workbench.click("SIZES = [", "SIZES");
    await workbench.runCommand("Aliascope: Find Changes");
    const view = workbench.page.locator(".sidebar");
    await view.getByText(/may change Report::SIZES/).waitFor();
    await view
      .locator(".monaco-list-row", { hasText: /sort!|Sorter\.ranked/ })
      .first()
      .click();
  });
});
