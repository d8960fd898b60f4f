import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { PLAYGROUND } from "../../../scripts/playground/serve";
import { ROOT } from "../../../scripts/project";
import { eventually } from "../../editor/eventually";
import { PHONE, visiting } from "./visitor";

const ON_FIRST_NAME = { position: { x: 16, y: 10 } };
const SCREENSHOTS = join(ROOT, ".cache", "screenshots");

describe("the playground", () => {
  const visit = visiting();

  it("opens on a drawn example, within 1.5 MB gzipped", async () => {
    const visitor = await visit();
    await visitor.go();
    await visitor.drawnAfter(9);
    const files = [...visitor.requested];
    assert.ok(files.includes("tree-sitter-ruby.wasm") && files.includes("layout-worker.js"), files.join());
    const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(PLAYGROUND, file))).length, 0);
    assert.ok(bytes <= 1_500_000, `${bytes} bytes`);
  });

  it("has the extension's hints, outlines, hover, steps and exports", async () => {
    const visitor = await visit();
    const { page, panel } = visitor;
    await visitor.go();
    await visitor.line(2).getByText("same object as crew").waitFor();
    await visitor.line(3).click(ON_FIRST_NAME);
    await visitor.drawnAfter(3);
    await visitor.line(1).locator(".name.same", { hasText: "crew" }).waitFor();

    await page.mouse.move(0, 0);
    await visitor.line(2).hover(ON_FIRST_NAME);
    await page.locator(".hover", { hasText: "Same object as crew" }).getByText("Show in heap diagram").click();
    await visitor.drawnAfter(2);

    await panel.getByRole("button", { name: "Step forward" }).click();
    await page.locator(".current-step", { hasText: 'team << "Lin"' }).waitFor();
    await panel.locator(".object text", { hasText: "Array" }).first().hover({ force: true });
    await visitor.line(1).locator(".name.lit").waitFor();

    for (const [format, contents] of Object.entries({ SVG: /<svg[^]*crew/, PNG: /^\x89PNG/, Mermaid: /crew/ })) {
      await panel.getByRole("button", { name: "Export" }).click();
      const saving = page.waitForEvent("download");
      await panel.getByRole("button", { name: `Save as ${format}` }).click();
      assert.match(readFileSync(await (await saving).path(), "latin1"), contents);
    }
  });

  it("opens a rule's lesson from the menu, and repairs it with a quick fix", async () => {
    const visitor = await visit();
    const { page } = visitor;
    await visitor.go();
    await page.getByRole("combobox").selectOption({ label: "shared-hash-default" });
    await visitor.line(2).locator(".cm-lintRange-warning").first().waitFor();
    await visitor.button(/default block/).click();
    await visitor.hasCode(/Hash\.new \{/);
    await page.getByRole("heading", { name: "No findings" }).waitFor();
    await page.keyboard.press("ControlOrMeta+z");
    await visitor.hasCode(/Hash\.new\(\[\]\)/);
  });

  it("cleans a pasted transcript, with an undo", async () => {
    const visitor = await visit();
    await visitor.go();
    await visitor.paste(
      "irb(main):001> a = [1]\r\n=> [1]\r\nirb(main):002* if a\r\nirb(main):003*   b = a\r\nirb(main):004> end",
    );
    await visitor.hasCode(/^a = \[1\]\n# => \[1\]\nif a\n {2}b = a\nend$/);
    await visitor.button("Undo").click();
    await visitor.hasCode(/^irb\(main\):001> a = \[1\]\n=> \[1\]\n/);
    await visitor.button("Make it plain Ruby").waitFor();
  });

  it("shows markup in the program as text, and refuses code that is nested too deeply", async () => {
    const visitor = await visit();
    const { page, panel } = visitor;
    await visitor.go();
    await visitor.paste('h = Hash.new([])\nh["<b>*x*</b>"] << "<img src=x>[a](b)"\nlist = h[1]\nlist');
    await page.locator(".remarks li", { hasText: 'h["<b>*x*</b>"]' }).waitFor();
    await page.keyboard.press("ControlOrMeta+i");
    await page.locator(".hover", { hasText: "<img src=x>[a](b)" }).waitFor();
    await panel.locator(".object text", { hasText: "<img src=x>" }).first().waitFor();
    assert.equal(await page.locator("main :is(b, em, img[src])").count(), 0);

    await visitor.paste("[".repeat(2000) + "]".repeat(2000));
    await page.locator(".remarks li", { hasText: "nested more than" }).waitFor();
  });

  it("can be worked by keyboard alone", async () => {
    const visitor = await visit();
    const { page } = visitor;
    const tabTo = async (selector: string) => {
      const isReached = () =>
        page
          .locator(selector)
          .first()
          .evaluate((it) => it.matches(":focus"));
      for (let presses = 0; !(await isReached()); presses++) {
        assert.ok(presses < 60, `Tab never reaches ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    await visitor.go("#lesson=defaults");
    await tabTo(".cm-content");
    await page.keyboard.press("ArrowDown");
    await visitor.drawnAfter(2);
    await page.keyboard.press("ControlOrMeta+i");
    await tabTo(".hover a");
    await page.keyboard.press("Escape");
    await page.locator(".hover").waitFor({ state: "detached" });
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowLeft");
    await visitor.drawnAfter(1);
    await tabTo(".actions button");
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: "No findings" }).waitFor();
  });

  it("replaces a worker that hangs", async () => {
    const visitor = await visit();
    const { page } = visitor;
    const fault = 'addEventListener("message", ({ data }) => { while (data.text?.includes("hang")); });';
    const body = fault + readFileSync(join(PLAYGROUND, "analysis-web.js"), "utf8");
    await page.route("**/analysis-web.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
    await page.clock.install();
    await visitor.go();
    await visitor.paste("hang = []");
    await eventually(async () => {
      await page.clock.runFor(31_000);
      assert.ok(await page.getByText(/Not analysed: .*took more than 30 seconds/).isVisible());
    });
    await visitor.paste("a = []\nb = a");
    await page.clock.runFor(6_000);
    await visitor.line(2).getByText("same object as a").waitFor();
    await visitor.drawnAfter(2);
  });

  for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
    it(`fits a ${device}, and gives axe-core nothing to find in either theme`, async () => {
      const visitor = await visit(options);
      const { page } = visitor;
      await visitor.go("#lesson=defaults");
      await page.getByText(/^Why\?/).click();
      mkdirSync(SCREENSHOTS, { recursive: true });
      const papers = new Set<string>();
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        await (device === "phone" ? visitor.line(2).tap(ON_FIRST_NAME) : visitor.line(2).click(ON_FIRST_NAME));
        await visitor.drawnAfter(2);
        await page.locator(".hover").waitFor();
        assert.deepEqual(await visitor.violations(), []);
        await page.screenshot({ path: join(SCREENSHOTS, `playground-${device}-${colorScheme}.png`) });
        await visitor.button("Share").click();
        await page.getByRole("dialog").waitFor();
        assert.deepEqual(await visitor.violations(), []);
        await visitor.button("Close").click();
        for (const frame of page.frames())
          papers.add(await frame.evaluate("getComputedStyle(document.body).backgroundColor"));
      }
      assert.equal(papers.size, 2);
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), page.viewportSize().width);
    });
  }
});
