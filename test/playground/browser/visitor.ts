// Someone with the built playground open in Chromium. It is served under a sub-path, as on a shared host.

import assert from "node:assert/strict";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, FrameLocator, Locator, Page } from "playwright-core";
import { servePlayground } from "../../../scripts/playground/serve";
import { launchBrowser } from "../../editor/browser";
import { eventually } from "../../editor/eventually";

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

export class Visitor {
  /** Errors in the page, breaches of its policy among them, and requests that leave its folder. */
  readonly faults: string[] = [];
  readonly requested = new Set<string>();
  readonly panel: FrameLocator;
  readonly notice: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.panel = page.frameLocator("iframe");
    this.notice = page.locator(".notice");
    page.on("pageerror", (error) => this.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.context().on("request", (request) => {
      const address = request.url();
      if (address.startsWith(url)) this.requested.add(address.slice(url.length).replace(/[?#].*/, "") || "index.html");
      else if (!address.startsWith("blob:")) this.faults.push(`a request for ${address}`);
    });
  }

  async go(place = ""): Promise<void> {
    await this.page.goto(new URL(place, this.url).href);
    await this.page.locator(".cm-line").first().waitFor();
  }

  /** Puts text in the place of all the code, as a paste does. */
  async paste(text: string): Promise<void> {
    await this.page.getByRole("textbox", { name: "Ruby code" }).press("ControlOrMeta+a");
    await this.page.locator(".cm-content").evaluate((content, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  code(): Promise<string> {
    return this.page.locator(".cm-line").evaluateAll((lines) =>
      lines
        .map((line) => {
          const copy = line.cloneNode(true) as Element;
          for (const hint of copy.querySelectorAll(".hint")) hint.remove();
          return copy.textContent;
        })
        .join("\n"),
    );
  }

  hasCode(expected: RegExp): Promise<void> {
    return eventually(async () => assert.match(await this.code(), expected));
  }

  /** Counted from 1. */
  line(number: number): Locator {
    return this.page.locator(".cm-line").nth(number - 1);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name }).first();
  }

  /** Waits until the diagram is drawn after a line. */
  async drawnAfter(line: number): Promise<void> {
    await this.panel.getByRole("heading", { name: `After line ${line} program.rb` }).waitFor();
    await this.panel.locator(".object").first().waitFor();
  }

  /** What axe-core finds in the page and in the panel's frame. */
  async violations(): Promise<string[]> {
    const found = [];
    for (const frame of this.page.frames()) {
      await frame.evaluate(axe.source);
      const { violations }: axe.AxeResults = await frame.evaluate("axe.run({ iframes: false, preload: false })");
      found.push(...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`));
    }
    return found;
  }
}

/** Sets up a suite, and gives the way to start a visit with storage of its own. A test fails if its page has a fault. */
export function visiting(): (options?: BrowserContextOptions) => Promise<Visitor> {
  let browser: Browser;
  let served: Awaited<ReturnType<typeof servePlayground>>;
  const visitors: Visitor[] = [];
  before(async () => {
    [browser, served] = await Promise.all([launchBrowser(), servePlayground(0, "/course/ruby/")]);
  });
  after(async () => {
    await browser.close();
    served.server.close();
  });
  afterEach(async () => {
    const ended = visitors.splice(0);
    const faults = ended.flatMap((visitor) => visitor.faults);
    for (const { page } of ended) await page.context().close();
    assert.deepEqual(faults, []);
  });
  return async (options) => {
    const context = await browser.newContext({ reducedMotion: "reduce", ...options });
    visitors.push(new Visitor(await context.newPage(), served.url));
    return visitors.at(-1);
  };
}
