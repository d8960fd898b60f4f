// The panel in a real VS Code with the packaged extension: following, stepping, pointing, pinning and exporting.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually } from "../editor/eventually";
import type { Workbench } from "../editor/workbench";
import { describeInWorkbench } from "../editor/workbench-suite";

const PROGRAM = `def fill(list)
  list << "x"
  list
end
first = []
second = first
fill(second)
third = first.dup
`;

const FILES = {
  "fill.rb": PROGRAM,
  "pantry.rb": "module Pantry\n  STOCK = [:rice]\nend\n",
  "cook.rb": 'require_relative "pantry"\nshelf = Pantry::STOCK\np shelf\n',
};

const heading = (workbench: Workbench) => workbench.webview.getByRole("heading", { level: 1 });
const button = (workbench: Workbench, name: string | RegExp) =>
  workbench.webview.getByRole("button", { name, exact: true });

async function expectLine(workbench: Workbench, line: number): Promise<void> {
  await eventually(async () => assert.match(await heading(workbench).innerText(), new RegExp(`^After line ${line} `)));
}

/** The code on the lines that are marked as the current step's. */
async function markedLines(workbench: Workbench): Promise<string[]> {
  return workbench.editor.evaluate((editor) => {
    const marks = [...editor.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')]
      .filter((mark) => getComputedStyle(mark).borderLeftWidth === "2px")
      .map((mark) => mark.getBoundingClientRect().top);
    return [...editor.querySelectorAll(".view-line")]
      .filter((line) => marks.includes(line.getBoundingClientRect().top))
      .map((line) => (line.textContent ?? "").replaceAll("\u00a0", " ").trim());
  });
}

describeInWorkbench("the heap diagram in the editor", { files: FILES }, (current) => {
  it("says what to do before a file is open, and teaches with an example", async () => {
    const workbench = current();
    await workbench.runCommand("Aliascope: Show Heap Diagram");
    await button(workbench, "Take the Tour").click();
    await workbench.page.locator(".getting-started-step.expanded").getByText("Open the Example").click();
    await button(workbench, /^altair refers to/).waitFor();
  });

  it("opens beside the code and follows the cursor", async () => {
    const workbench = current();
    await workbench.openFile("fill.rb");
    await workbench.page.getByRole("button", { name: "Open Heap Diagram to the Side" }).click();
    // The code moves aside for the panel, and must have come to rest before it is clicked.
    await eventually(async () => assert.match(await heading(workbench).innerText(), /fill\.rb/));
    await workbench.click("second = first", "second");
    await expectLine(workbench, 6);
    await button(workbench, /^second refers to ① Array/).waitFor();
    await button(workbench, /^first refers to ① Array/).waitFor();
  });

  it("steps into and over a call, and marks the line", async () => {
    const workbench = current();
    await button(workbench, "Step forward").click();
    await button(workbench, /^list refers to ① Array/).waitFor();
    await workbench.click("first = []", "first");
    await expectLine(workbench, 5);
    await button(workbench, "Step over calls").click();
    await expectLine(workbench, 6);
    await workbench.page.keyboard.press("Shift+ArrowRight");
    await expectLine(workbench, 7);
    await eventually(async () => assert.match((await markedLines(workbench)).join(), /^fill\(second\)/));
  });

  it("lights an object's names, and goes to where it was made", async () => {
    const workbench = current();
    const lit = workbench.editor.locator('.view-line [class*="TextEditorDecorationType"]', { hasText: "second" });
    await button(workbench, /^① Array/).hover();
    await lit.first().waitFor();
    await button(workbench, /^① Array/).click();
    const literal = await workbench.boxOf("first = []", "[]");
    await eventually(async () => {
      const selected = await workbench.editor.locator(".selected-text").first().boundingBox();
      assert.ok(selected && Math.hypot(selected.x - literal.x, selected.y - literal.y) < 4);
    });
    await expectLine(workbench, 7);
  });

  it("stays while pinned", async () => {
    const workbench = current();
    await button(workbench, "Pin the picture").click();
    await workbench.click("third = first.dup", "third");
    // The step starts from the pinned line 7, and not from the cursor's line 8.
    await button(workbench, "Step back over calls").click();
    await expectLine(workbench, 6);
    await button(workbench, "Pin the picture").click();
    await expectLine(workbench, 8);
  });

  it("opens the place in another file where an object was made, and keeps its picture", async () => {
    const workbench = current();
    // A file opens in the active group, which was the panel's.
    await workbench.click("third = first.dup", "third");
    await workbench.openFile("cook.rb");
    await workbench.click("shelf = Pantry", "shelf");
    await button(workbench, /^① Array \(made at pantry\.rb:2\)/).click();
    const other = workbench.page.locator('.monaco-editor[data-uri$="pantry.rb"]');
    await other.locator(".selected-text").first().waitFor();
    await button(workbench, /^shelf refers to ① Array/).waitFor();
    await workbench.page.getByRole("tab", { name: "pantry.rb" }).click({ button: "middle" });
    await workbench.page.getByRole("tab", { name: "fill.rb" }).click();
  });

  it("keeps the last good picture while the code is half typed", async () => {
    const workbench = current();
    await workbench.click("third = first.dup", "third");
    await workbench.page.keyboard.press("Control+End");
    await workbench.page.keyboard.type("fourth = ");
    await workbench.webview.getByText("Last good picture").waitFor();
    await button(workbench, /^third refers to/).waitFor();
    await workbench.page.keyboard.type("first");
    await button(workbench, /^fourth refers to ① Array/).waitFor();
    assert.equal(await workbench.webview.getByText("Last good picture").count(), 0);
  });

  for (const [format, expected] of [
    ["SVG", /^<svg .*>fourth</s],
    ["PNG", /^.PNG/s],
    ["Mermaid", /^flowchart LR\n.*"fourth"/s],
  ] as const) {
    it(`exports ${format}`, async () => {
      const workbench = current();
      await button(workbench, "Export").click();
      await button(workbench, `Save as ${format}…`).click();
      const input = workbench.page.locator(".quick-input-box input:visible");
      await eventually(async () => assert.match(await input.inputValue(), /fill-line-9\.\w+$/));
      const path = await input.inputValue();
      await input.press("Enter");
      await eventually(() => assert.match(readFileSync(path, "latin1"), expected));
    });
  }

  it("comes back pinned and focused after the window is reloaded", async () => {
    const workbench = current();
    await workbench.click("second = first", "second");
    await expectLine(workbench, 6);
    await button(workbench, "Pin the picture").click();
    await button(workbench, /^second refers to/).click();
    await button(workbench, "Show all").waitFor();
    await workbench.click("third = first.dup", "third");
    await workbench.page.keyboard.press("Control+s");
    await Promise.all([workbench.page.waitForEvent("load"), workbench.runCommand("Developer: Reload Window")]);
    await expectLine(workbench, 6);
    assert.equal(await button(workbench, "Pin the picture").getAttribute("aria-pressed"), "true");
    await button(workbench, "Show all").waitFor();
  });
});
