// The packaged extension on a long file that was not written for it: optparse.rb from Ruby's standard library.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unpackStdlib } from "../../scripts/unpack-stdlib";
import { eventually } from "./eventually";
import { describeInWorkbench } from "./workbench-suite";

const files = { "optparse.rb": "" };
const lineOf = (code: string): number => files["optparse.rb"].split("\n").findIndex((line) => line.includes(code)) + 1;

describe("optparse.rb", () => {
  before(async () => {
    files["optparse.rb"] = readFileSync(join(await unpackStdlib(), "optparse.rb"), "utf8");
  });

  describeInWorkbench("in the installed extension", { files }, (current) => {
    const code = "argv[0, 0] = nonopts";

    beforeEach(async () => {
      await current().openFile("optparse.rb");
      await current().goToLine(lineOf(code));
    });

    it("says what a local is, and outlines its names", async () => {
      await current().click(code, "nonopts");
      await eventually(async () => assert.ok((await current().outlines()).length >= 2));
      await current().hover(code, "nonopts", /Array/);
    });

    it("draws the middle of a method", async () => {
      await current().runCommand("Aliascope: Open Heap Diagram to the Side");
      await current().webview.locator("svg text", { hasText: "nonopts" }).first().waitFor();
    });

    it("warns of a fault that is typed at its end, and of nothing else", async () => {
      const { page, editor } = current();
      await page.keyboard.press("Control+End");
      await page.keyboard.insertText('\nlists = Hash.new([])\nlists[:a] << "x"\np lists[:b]\n');
      await editor.locator(".squiggly-warning").first().waitFor();
      const problems = page.locator('[id="status.problems"]');
      await eventually(async () =>
        assert.deepEqual((await problems.innerText()).match(/\d+/g)?.slice(0, 2), ["0", "1"]),
      );
    });
  });
});
