// The panel in Chromium, worked with the mouse and the keyboard.

import assert from "node:assert/strict";
import axe from "axe-core";
import type { Content } from "../../webview/src/messages";
import { MADE_UP, MARKUP } from "../diagram/made-up";
import { eventually } from "../editor/eventually";
import { paintedFaults } from "./painted";
import { NARROW, PanelPage, WIDE } from "./panel-page";
import { THEMES, type ThemeName } from "./themes";

describe("the panel", () => {
  let panel: PanelPage;
  before(async () => (panel = await PanelPage.open()));
  after(() => panel.close());
  beforeEach(async () => {
    await panel.page.setViewportSize(WIDE);
    await panel.page.evaluate("sessionStorage.clear()");
    await panel.reload();
  });
  afterEach(() => assert.deepEqual(panel.errors.splice(0), []));

  const box = (key: string) => panel.page.locator(`.object[data-object="${key}"] .border`);
  const placeOf = async (key: string) => (await box(key).boundingBox()) ?? assert.fail(`${key} is not drawn`);
  const expectObjects = (count: number) =>
    eventually(async () => assert.equal(await panel.page.locator("[data-object]").count(), count));
  const notices = async () => (await panel.page.locator(".notices").textContent()) ?? "";

  async function saved(label: string): Promise<string> {
    await panel.button("Export").click();
    await panel.button(`Save as ${label}…`).click();
    return (await panel.take("export"))[0].data;
  }

  it("paints every convention without a fault, at both widths", async () => {
    for (const size of [WIDE, NARROW]) {
      await panel.page.setViewportSize(size);
      for (const [name, diagram] of Object.entries(MADE_UP)) {
        await panel.show(diagram);
        assert.deepEqual(await paintedFaults(panel.page, diagram), [], name);
      }
    }
  });

  it("would notice a picture of the wrong references", async () => {
    await panel.show(MADE_UP.grid);
    const [top] = MADE_UP.grid.frames;
    const slots = top.slots.map((slot) => (slot.label === "row" ? { ...slot, targets: top.slots[0].targets } : slot));
    assert.deepEqual(await paintedFaults(panel.page, { ...MADE_UP.grid, frames: [{ ...top, slots }] }), [
      "not drawn: top level row refers to o1",
      "wrongly drawn: top level row refers to o2",
    ]);
  });

  it("fits 300 pixels with text of at least 10", async () => {
    await panel.page.setViewportSize(NARROW);
    await panel.show(MADE_UP.conventions);
    const { right, scale } = await panel.page.locator(".diagram > g").evaluate((group: SVGGElement) => ({
      right: group.getBoundingClientRect().right,
      scale: group.getScreenCTM()?.a ?? 0,
    }));
    assert.ok(right <= 300 && scale * 12 >= 10, `reaches ${right} at scale ${scale}`);
    assert.equal(await panel.page.evaluate("document.body.scrollWidth"), 300);
  });

  it("steps by buttons, keys and the slider", async () => {
    await panel.show(MADE_UP.grid);
    for (const name of ["Step forward", "Step back", "Step over calls", "Step back over calls"])
      await panel.button(name).click();
    for (const key of ["ArrowRight", "Shift+ArrowLeft", "Home", "End"]) await panel.page.keyboard.press(key);
    await panel.page.getByRole("slider").fill("7");
    assert.deepEqual(
      (await panel.take("step")).map(({ to }) => to),
      ["forward", "back", "forward-over", "back-over", "forward", "back-over", "first", "last", 7],
    );
  });

  it("marks the last good picture, and does not step in it", async () => {
    await panel.show(MADE_UP.grid, { quality: "last-good" });
    assert.match(await notices(), /Last good picture/);
    assert.ok(await panel.button("Step forward").isDisabled());
    await expectObjects(4);
  });

  it("reports the object pointed at, and the one clicked", async () => {
    await panel.show(MADE_UP.grid);
    await panel.button("row refers to ② Array").hover();
    assert.deepEqual((await panel.take("point")).at(-1)?.objects, ["o2"]);
    assert.equal(await panel.page.locator(".arrow.lit").count(), 4);
    await panel.page.mouse.move(0, 0);
    assert.deepEqual((await panel.take("point")).at(-1)?.objects, []);
    await panel.button('③ String "x" (new)').click();
    assert.deepEqual(await panel.take("reveal"), [{ type: "reveal", object: "o3" }]);
  });

  it("reaches names and objects by the keyboard", async () => {
    await panel.show(MADE_UP.grid);
    await panel.page.locator(".diagram").focus();
    for (const key of ["Tab", "Enter"]) await panel.page.keyboard.press(key);
    assert.deepEqual((await panel.take("focus"))[0].focus, { on: "name", frame: "top level", label: "grid" });
    for (const key of ["Tab", "Tab", "Tab", "Enter"]) await panel.page.keyboard.press(key);
    assert.equal((await panel.take("reveal"))[0].object, "o1");
  });

  it("says what a focus hides, and offers the way back", async () => {
    await panel.show(MADE_UP.grid, { focus: { on: "name", frame: "top level", label: "other" } });
    await expectObjects(1);
    assert.match(await notices(), /Focus on other · 3 objects hidden/);
    await panel.button("Show all").click();
    assert.equal((await panel.take("focus"))[0].focus, null);
  });

  it("shows only what is shared, and still does after a reload", async () => {
    await panel.show(MADE_UP.grid);
    await panel.button("Show only what is shared").click();
    await expectObjects(3);
    await panel.reload();
    await panel.show(MADE_UP.grid);
    assert.match(await notices(), /Only shared · 1 object hidden/);
  });

  it("folds a crowd behind a count that expands", async () => {
    await panel.show(MADE_UP.crowd);
    await expectObjects(60);
    await panel.button("Show 40 more").click();
    await expectObjects(100);
    assert.equal(await notices(), "");
  });

  it("keeps the user's zoom after a reload", async () => {
    await panel.show(MADE_UP.crowd, { uri: "same" });
    const start = await placeOf("o2");
    await panel.button("Zoom in").click();
    await eventually(async () => assert.ok((await placeOf("o2")).width > start.width * 1.2));
    await panel.reload();
    await panel.show(MADE_UP.crowd, { uri: "same" });
    assert.ok(Math.abs((await placeOf("o2")).width / start.width - 1.25) < 0.05);
  });

  it("zooms, pans and fits, and keeps the user's zoom at the next step", async () => {
    await panel.show(MADE_UP.crowd, { uri: "same" });
    const start = await placeOf("o2");
    await panel.button("Zoom in").click();
    await panel.show(MADE_UP.crowd, { uri: "same" });
    const zoomed = await placeOf("o2");
    assert.ok(Math.abs(zoomed.width / start.width - 1.25) < 0.05);

    await panel.page.mouse.move(800, 500);
    await panel.page.mouse.down();
    await panel.page.mouse.move(800, 400);
    await panel.page.mouse.up();
    await panel.page.mouse.wheel(0, 50);
    await eventually(async () => assert.equal(Math.round(zoomed.y - (await placeOf("o2")).y), 150));

    await panel.button("Fit the whole picture").click();
    const [first, last] = [await placeOf("o1"), await placeOf("o60")];
    assert.ok(first.y > 0 && last.y + last.height < WIDE.height);
  });

  it("scrolls to what changed", async () => {
    const objects = MADE_UP.crowd.objects.map((it) => (it.tag === 50 ? { ...it, change: "changed" as const } : it));
    await panel.show({ ...MADE_UP.crowd, objects });
    const { y, height } = await placeOf("o50");
    assert.ok(y > 0 && y + height < WIDE.height);
  });

  it("has an outline with nothing shortened", async () => {
    await panel.show(MADE_UP.conventions);
    await panel.button("Show as text").click();
    const text = await panel.page.getByRole("region", { name: "Text outline" }).innerText();
    for (const line of [
      "either refers to maybe ② String or maybe ③ Array",
      "item refers to ② String (shadowed)",
      "① Hash (frozen)",
    ]) {
      assert.ok(text.split("\n").includes(line), line);
    }
  });

  it("moves nothing for those who ask for reduced motion", async () => {
    await panel.show(MADE_UP.grid);
    const duration = () =>
      panel.page
        .locator(".object")
        .first()
        .evaluate((it) => getComputedStyle(it).transitionDuration);
    assert.equal(await duration(), "0s");
    await panel.page.emulateMedia({ reducedMotion: "no-preference" });
    assert.notEqual(await duration(), "0s");
    await panel.page.emulateMedia({ reducedMotion: "reduce" });
  });

  it("shows markup in the program as text, and exports it as well-formed SVG", async () => {
    await panel.show(MADE_UP.markup);
    assert.equal(await panel.page.locator(".caption").textContent(), `${MARKUP} and ${MARKUP}`);
    assert.equal(await panel.page.locator("main script, main a").count(), 0);
    const parsed = await panel.page.evaluate(
      (svg) => {
        const file = new DOMParser().parseFromString(svg, "image/svg+xml");
        return {
          elements: [...new Set([...file.querySelectorAll("*")].map((it) => it.tagName))].sort(),
          title: file.title,
        };
      },
      await saved("SVG"),
    );
    assert.deepEqual(parsed.elements, ["circle", "g", "path", "rect", "svg", "text", "title"]);
    assert.ok(parsed.title.includes(MARKUP));
  });

  it("exports a PNG three times the SVG's size, and Mermaid", async () => {
    await panel.show(MADE_UP.grid);
    const width = Number(/width="(\d+)"/.exec(await saved("SVG"))?.[1]);
    const png = Buffer.from(await saved("PNG"), "base64");
    assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 3 * width]);
    assert.match(await saved("Mermaid"), /^flowchart LR\n/);
  });

  it("exports a slide with no caption and no marks of change", async () => {
    await panel.show(MADE_UP.grid);
    assert.match(await saved("SVG"), />changed<.*After line/s);
    await panel.button("Export").click();
    for (const name of ["With the caption", "With the marks of change"])
      await panel.page.getByRole("checkbox", { name }).click();
    await panel.button("Save as SVG…").click();
    assert.doesNotMatch((await panel.take("export"))[0].data, /changed|After line/);
  });

  it("has a console that marks the step's own output, and keeps markup as text", async () => {
    await panel.show({ ...MADE_UP.grid, output: { earlier: ["1\n", null], added: ["<b>2</b>\n"] } });
    assert.equal(await panel.page.locator(".console pre").textContent(), "1\n‹?›<b>2</b>\n");
    assert.equal(await panel.page.locator(".console mark").textContent(), "<b>2</b>\n");
  });

  it("shows all of the next file, though only what is shared was asked for in this one", async () => {
    await panel.show(MADE_UP.grid);
    await panel.button("Show only what is shared").click();
    await panel.show(MADE_UP.grid);
    assert.equal(await panel.button("Show only what is shared").getAttribute("aria-pressed"), "false");
  });

  it("says so when the layout's code is missing", async () => {
    await panel.page.route("**/layout-worker.js", (route) => route.fulfill({ status: 404 }));
    await panel.reload();
    const content = { kind: "diagram", uri: "a", fileName: "a.rb", diagram: MADE_UP.grid, quality: "current" } as const;
    await panel.post({ content, pinned: false, focus: null });
    await panel.page.getByText("could not be loaded (status 404)").waitFor();
    await panel.page.unroute("**/layout-worker.js");
    panel.errors.length = 0;
    await panel.show(MADE_UP.grid);
    await expectObjects(4);
  });

  for (const theme of Object.keys(THEMES) as ThemeName[]) {
    it(`gives axe-core nothing to find in the ${theme} theme`, async () => {
      await panel.setTheme(theme);
      await panel.page.evaluate(axe.source);
      const audit = async (): Promise<void> => {
        const { violations }: axe.AxeResults = await panel.page.evaluate("axe.run()");
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
        );
      };
      const absences: Content[] = [{ kind: "no-file" }, { kind: "stopped" }, { kind: "failed", message: "No answer." }];
      for (const content of absences) {
        await panel.post({ content, pinned: false, focus: null });
        await panel.page.locator(".empty button").waitFor();
        await audit();
      }
      await panel.show(MADE_UP.conventions, {
        quality: "partial",
        pinned: true,
        focus: { on: "objects", keys: ["o3"] },
      });
      await audit();
      await panel.button("Show as text").click();
      await panel.button("Export").click();
      await audit();
    });
  }
});
