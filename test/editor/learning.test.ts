// The packaged extension as a newcomer meets it: the walkthrough, a rule's page, and Ruby in Markdown.

import assert from "node:assert/strict";
import { eventually } from "./eventually";
import { describeInWorkbench } from "./workbench-suite";

const files = {
  "notes.md": "# Notes\n\n```ruby aliascope\ndeneb = [1]\nmira = deneb\nmira << 2\n```\n",
  "lists.rb": "first = []\nsecond = []\np first, second\n",
};

describeInWorkbench("a newcomer's first minutes", { files }, (current) => {
  const draws = (text: string) => current().webview.locator("svg text", { hasText: text }).first().waitFor();

  it("tick one step of the walkthrough at a time, with the example beside it and an object drawn", async () => {
    const { page } = current();
    await current().runCommand("Aliascope: Get Started");
    await page.getByText("Open the Example").first().click();
    await draws("altair");
    await page.getByText("Assignment never copies").waitFor();
    const ticks = page.locator(".getting-started-step .codicon.complete");
    await eventually(async () => assert.equal(await ticks.count(), 1));
    await current().screenshot("walkthrough");
    await page.getByText("Step into a call").click();
    await page.getByText("Open the Example").locator("visible=true").first().click();
    await draws("greeting");
    await eventually(async () => assert.equal(await ticks.count(), 2));
    assert.equal(await page.locator(".editor-group-container").count(), 2);
  });

  it("carry neither the focus of step 3 nor the filter of step 4 into the next step", async () => {
    const workbench = current();
    const { page } = workbench;
    const open = async (step: string, name: string) => {
      await page.getByText(step).click();
      await page.getByText("Open the Example").locator("visible=true").first().click();
      await draws(name);
    };
    await open("Find one row in three slots", "grid");
    await workbench.webview.locator("svg text", { hasText: /^grid$/ }).click({ force: true });
    await workbench.webview.getByText("Focus on grid").waitFor();
    await open("See what a copy still shares", "DEFAULTS");
    await page.keyboard.press("Control+End");
    await draws("deep");
    await workbench.webview.getByLabel("Show only what is shared").click();
    await workbench.webview.locator("svg text", { hasText: "deep" }).waitFor({ state: "detached" });
    await open("Repair a shared default", "moons");
    await workbench.applyQuickFix('moons["Earth"]', "moons");
    await draws("Earth");
    assert.equal(await page.locator(".getting-started-step .codicon.complete").count(), 5);
  });

  it("show a rule's page rendered, beside the code", async () => {
    const workbench = current();
    await workbench.page.keyboard.press("Escape");
    for (let example = 0; example < 5; example++) await workbench.runCommand("Revert and Close Editor");
    await workbench.runCommand("View: Close All Editors");
    await workbench.openFile("planets.rb");
    const hover = await workbench.hover('moons["Earth"]', "moons", /shared-hash-default/);
    await hover.getByText("shared-hash-default").click();
    await workbench.webview.locator("h1", { hasText: "shared-hash-default" }).waitFor();
    assert.match((await workbench.lines()).join(), /Hash\.new/);
  });

  it("explain Ruby in Markdown, and draw it in the preview", async () => {
    const workbench = current();
    await workbench.runCommand("View: Close All Editors");
    await workbench.openFile("notes.md");
    await eventually(async () => assert.match(await workbench.hintAfter("mira << 2"), /deneb/));
    await workbench.runCommand("Markdown: Open Preview to the Side");
    const picture = workbench.webview.getByAltText(/^Heap diagram/);
    await eventually(async () => assert.match(decodeURIComponent(await picture.getAttribute("src")), />mira</));
  });

  it("keep the diagram in view as files are opened, and at the cursor in spite of a syntax error", async () => {
    const workbench = current();
    await workbench.runCommand("View: Close All Editors");
    await workbench.openFile("grid.rb");
    await workbench.goToLine(2);
    await workbench.runCommand("Aliascope: Open Heap Diagram to the Side");
    await draws("grid");
    await workbench.page.locator(".tab", { hasText: "Heap Diagram" }).click();
    await workbench.openFile("lists.rb");
    await workbench.goToLine(4);
    await draws("second");
    await workbench.page.keyboard.type(")");
    await workbench.webview
      .getByText(/syntax error/i)
      .first()
      .waitFor();
    await workbench.goToLine(1);
    await workbench.webview.locator("svg text", { hasText: "second" }).waitFor({ state: "detached" });
    await draws("first");
  });
});
