import assert from "node:assert/strict";
import { fragmentOf } from "../../../playground/src/links";
import { visiting } from "./visitor";

const SHARED = "one = []\ntwo = one\ntwo << 1";

describe("the playground's links and drafts", () => {
  const visit = visiting();

  it("shares the code at its step, as a link and as a frame in another site's page", async () => {
    const author = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
    await author.go();
    await author.paste(SHARED);
    await author.drawnAfter(3);
    await author.panel.getByRole("button", { name: "Step back", exact: true }).click();
    await author.drawnAfter(2);
    await author.button("Share").click();
    await author.button("Copy: Link").click();
    await author.page.getByText("Copied.").waitFor();
    const link = await author.page.evaluate<string>("navigator.clipboard.readText()");
    const html = await author.page.getByRole("textbox", { name: "HTML for a course page" }).inputValue();

    const reader = await visit();
    await reader.go(link);
    await reader.drawnAfter(2);
    assert.equal(await reader.code(), SHARED);

    const student = await visit();
    await student.page.setContent(html);
    const embedded = student.page.frameLocator("iframe");
    await embedded.frameLocator("iframe").getByRole("heading", { name: "After line 2" }).waitFor();
    await embedded.locator(`a[href="${link}"]`, { hasText: "Open in the playground" }).waitFor();
  });

  it("opens a link at its line when the steps are numbered otherwise", async () => {
    const visitor = await visit();
    await visitor.go(await fragmentOf({ code: SHARED, moment: { line: 2, run: 7, index: 40 } }));
    await visitor.drawnAfter(2);
  });

  it("keeps a draft through a reload, a link that is edited, a damaged link and a deletion that is undone", async () => {
    const visitor = await visit();
    const { page } = visitor;
    await visitor.go();
    await visitor.paste("mine = [1]");
    await page.reload();
    await visitor.hasCode(/^mine = \[1\]$/);

    const fragment = await fragmentOf({ code: SHARED, moment: null });
    await visitor.go(fragment.slice(0, -5));
    await visitor.notice.getByText(/damaged, or was cut short/).waitFor();
    await visitor.hasCode(/^mine = \[1\]$/);

    await visitor.go(fragment);
    await visitor.hasCode(/^one = /);
    await visitor.paste("theirs = [2]");
    await page.reload();
    await visitor.hasCode(/^theirs = \[2\]$/);
    await page.getByRole("combobox").selectOption(await page.getByText(/^Draft: mine/).getAttribute("value"));
    await visitor.hasCode(/^mine = \[1\]$/);

    await visitor.button("Delete this draft").click();
    await page.getByText(/^Draft: mine/).waitFor({ state: "detached" });
    await visitor.button("Undo").click();
    await page.reload();
    await visitor.hasCode(/^mine = \[1\]$/);
  });

  it("keeps both texts when two tabs edit one draft", async () => {
    const visitor = await visit();
    await visitor.go();
    await visitor.paste("a = 1");
    const other = await visitor.page.context().newPage();
    await other.goto(visitor.url);
    await other.getByRole("textbox").pressSequentially("#");
    await visitor.paste("a = 2");
    await visitor.page.reload();
    for (const title of ["#a = 1", "a = 2"])
      await visitor.page.getByText(`Draft: ${title}`).waitFor({ state: "attached" });
  });

  it("says so when the browser keeps no draft, and offers the text back after a lesson is opened", async () => {
    const visitor = await visit();
    await visitor.page.addInitScript(`Object.defineProperty(window, "localStorage", { get() { throw new Error(); } })`);
    await visitor.go();
    await visitor.paste("mine = [1]");
    await visitor.notice.getByText(/will not keep your draft/).waitFor();
    await visitor.page.getByRole("combobox").selectOption({ label: "Scope" });
    await visitor.button("Undo").click();
    await visitor.hasCode(/^mine = \[1\]$/);
  });
});
