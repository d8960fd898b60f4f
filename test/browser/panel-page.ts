// The built panel in Chromium, on its real page and policy, with a test standing in for the extension.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { ROOT } from "../../scripts/project";
import type { Diagram } from "../../server/src/views/diagram-data";
import type { DiagramContent, PanelMessage, PanelState } from "../../webview/src/messages";
import { pageOf } from "../../webview/src/page";
import { eventually } from "../editor/eventually";
import { launchBrowser } from "../editor/browser";
import { THEMES, type ThemeName } from "./themes";

const FILES: Record<string, string> = {
  "/webview.js": "text/javascript",
  "/webview.css": "text/css",
  "/layout-worker.js": "text/javascript",
};

export const NARROW = { width: 300, height: 700 };
export const WIDE = { width: 900, height: 700 };

/** What VS Code gives a webview, keeping what it is sent. The state outlives a reload, as it does there. */
const HOST = `
  window.sent = [];
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => window.sent.push(message),
    getState: () => JSON.parse(sessionStorage.state ?? "null") ?? undefined,
    setState: (state) => (sessionStorage.state = JSON.stringify(state)),
  });`;

export class PanelPage {
  /** Errors in the page, breaches of its policy among them. */
  readonly errors: string[] = [];
  private theme: ThemeName = "light";
  private shown = 0;

  private constructor(
    readonly page: Page,
    private readonly browser: Browser,
    private readonly server: Server,
  ) {
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  /** Needs the dist/ that `npm run build` leaves. */
  static async open(deviceScaleFactor = 1): Promise<PanelPage> {
    const browser = await launchBrowser();
    const server = createServer(({ url = "", headers }, response) => {
      const sources = { script: "/webview.js", styles: "/webview.css", worker: "/layout-worker.js" };
      const type = FILES[url];
      response.setHeader("Content-Type", `${type ?? "text/html"}; charset=utf-8`);
      const origin = `http://${headers.host}`;
      response.end(type ? readFileSync(join(ROOT, "dist", url)) : pageOf({ origin, nonce: "test", ...sources }));
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const page = await browser.newPage({ viewport: WIDE, deviceScaleFactor, reducedMotion: "reduce" });
    await page.addInitScript(HOST);
    const panel = new PanelPage(page, browser, server);
    await panel.reload();
    return panel;
  }

  async close(): Promise<void> {
    await this.browser.close();
    this.server.close();
  }

  async reload(): Promise<void> {
    await this.page.goto(`http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`);
    await this.setTheme(this.theme);
  }

  async setTheme(name: ThemeName): Promise<void> {
    this.theme = name;
    await this.page.evaluate(({ bodyClass, variables }) => {
      document.body.className = bodyClass;
      document.documentElement.style.cssText = "";
      for (const [key, value] of Object.entries(variables)) document.documentElement.style.setProperty(key, value);
    }, THEMES[name]);
  }

  async post(state: PanelState): Promise<void> {
    await this.page.evaluate((message) => window.postMessage(message), state);
  }

  /** Returns once the diagram is drawn, which the file's name in the heading tells. A new `uri` starts afresh. */
  async show(diagram: Diagram, options: Partial<DiagramContent & Omit<PanelState, "content">> = {}): Promise<void> {
    const { pinned = false, focus = null, fileName = `program${++this.shown}.rb`, ...rest } = options;
    const content = { kind: "diagram", uri: fileName, fileName, diagram, quality: "current", ...rest } as const;
    await this.post({ content, pinned, focus });
    await this.page.waitForFunction(
      (name) => document.querySelector(".file")?.textContent === name && document.querySelector(".stage > *"),
      fileName,
    );
    assert.deepEqual(this.errors, []);
  }

  /** The messages of one type that the panel has sent since the last call. */
  async take<Type extends PanelMessage["type"]>(type: Type): Promise<(PanelMessage & { type: Type })[]> {
    // `waitForFunction` would poll a string with `eval`, which the page's policy forbids.
    const isSent = `sent.some(({ type }) => type === "${type}")`;
    await eventually(async () => assert.ok(await this.page.evaluate(isSent), `the panel sent no ${type}`));
    const messages: PanelMessage[] = await this.page.evaluate("sent.splice(0)");
    return messages.filter((message): message is PanelMessage & { type: Type } => message.type === type);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }
}
