// A real VS Code with the packaged extension installed, worked with the mouse and keyboard as a user would.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { CodeServer } from "../../scripts/code-server/serve";
import { EXAMPLES, ROOT, VSIX } from "../../scripts/project";
import { scratchFolder } from "../workspace/scratch-folder";
import { launchBrowser } from "./browser";
import { eventually, PATIENCE_MILLISECONDS } from "./eventually";
import { WebHost } from "./web-host";

export interface WorkbenchOptions {
  /** Files to put beside the copy of examples/ that is opened, by name. */
  readonly files?: Record<string, string>;
  readonly settings?: Record<string, unknown>;
  /** In the web extension host, on a virtual folder that holds only `files`. */
  readonly web?: boolean;
  readonly untrusted?: boolean;
  readonly size?: { width: number; height: number };
  readonly scale?: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A step that is tried again if it misses gives up after this long. */
const ATTEMPT = { timeout: 5000 };

const STEADY_SETTINGS = {
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.quickSuggestions": { other: "off" },
  "files.autoSave": "off",
  "workbench.editor.languageDetection": false,
  "workbench.reduceMotion": "on",
  "security.workspace.trust.startupPrompt": "never",
};

export class Workbench {
  private constructor(
    readonly page: Page,
    private readonly browser: Browser,
    private readonly server: CodeServer | WebHost,
    private readonly scratch: string,
  ) {}

  /** Needs the .vsix that `npm run package` leaves. */
  static async open(options: WorkbenchOptions = {}): Promise<Workbench> {
    const scratch = mkdtempSync(join(tmpdir(), "aliascope-"));
    const folder = join(scratch, "examples");
    cpSync(EXAMPLES, folder, { recursive: true });
    cpSync(scratchFolder(options.files), folder, { recursive: true });

    const browser = await launchBrowser();
    let server: CodeServer | WebHost | undefined;
    try {
      const settings = { ...STEADY_SETTINGS, ...options.settings };
      server = options.web
        ? await WebHost.start(options.files ?? {}, settings)
        : await CodeServer.start({ vsix: VSIX, password: null, settings, workspaceTrust: options.untrusted });
      const viewport = options.size ?? { width: 1400, height: 900 };
      const page = await browser.newPage({ viewport, deviceScaleFactor: options.scale });
      page.setDefaultTimeout(PATIENCE_MILLISECONDS);
      await page.goto(server.url(folder));
      await page.locator(".explorer-item").first().waitFor();
      return new Workbench(page, browser, server, scratch);
    } catch (error) {
      await Promise.all([browser.close(), server?.stop()]);
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  /**
   * The text editor in the first group. It replaces a line's elements whenever it redraws the line, so they are found
   * and read in one `evaluate`: `evaluateAll` takes two steps, and may be left with elements that measure nothing.
   */
  get editor(): Locator {
    return this.page.locator(".editor-instance > .monaco-editor").first();
  }

  /** The content of the diagram, or of whichever webview is showing. */
  get webview(): FrameLocator {
    return this.page.locator("iframe.webview.ready:visible").last().contentFrame().frameLocator("#active-frame");
  }

  /** Runs a command by its title in the Command Palette. */
  async runCommand(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    const row = this.page.locator(".explorer-item", { has: this.page.getByText(name, { exact: true }) });
    if (!(await row.isVisible())) await this.runCommand("Explorer: Focus on Folders View");
    await row.dblclick();
    await this.page.locator(`.editor-instance > .monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** Opens a file that has never been saved, and types Ruby into it. */
  async openUntitled(text: string): Promise<void> {
    await this.runCommand("File: New Untitled Text File");
    await this.page.locator('.editor-instance > .monaco-editor.focused[data-uri^="untitled:"]').waitFor();
    await this.runCommand("Change Language Mode");
    await this.page.getByPlaceholder("Select Language Mode").fill("ruby");
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: "(ruby)" }).first().click();
    await this.page.locator('.editor-instance[data-mode-id="ruby"] > .monaco-editor.focused').waitFor();
    await this.page.keyboard.type(text);
  }

  async goToLine(line: number): Promise<void> {
    await this.pick(`:${line}`, `line ${line}`);
  }

  /** The visible lines from top to bottom, as they are drawn: with their hints. */
  async lines(): Promise<string[]> {
    return this.editor.evaluate((editor) =>
      [...editor.querySelectorAll(".view-lines > .view-line")]
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => (line.textContent ?? "").replaceAll("\u00a0", " ").replaceAll(/[\u200a-\u200c]/g, "")),
    );
  }

  /** What is drawn after `code` on the first line that holds it. */
  async hintAfter(code: string): Promise<string> {
    const line = (await this.lines()).find((text) => text.includes(code));
    assert.ok(line !== undefined, `no line shows ${code}`);
    return line.slice(line.indexOf(code) + code.length).trim();
  }

  /** Where `word` is drawn, within the first visible occurrence of `code`. */
  async boxOf(code: string, word: string): Promise<Box> {
    assert.ok(code.includes(word), `${word} is no part of ${code}`);
    return eventually(async () => {
      const box = await this.editor.evaluate(measureWord, { code, word });
      assert.ok(box, `no line shows ${code}`);
      return box;
    });
  }

  /** Puts the cursor in a word. */
  async click(code: string, word: string): Promise<void> {
    await this.dismissHover();
    const { x, y, width, height } = await this.boxOf(code, word);
    await this.page.mouse.click(x + width / 2, y + height / 2);
    await eventually(async () => {
      const cursor = await this.editor.locator(".cursors-layer > .cursor").first().boundingBox();
      const box = await this.boxOf(code, word);
      const inWord = cursor && Math.abs(cursor.y - box.y) < box.height / 2 && Math.abs(cursor.x - box.x) <= box.width;
      assert.ok(inWord, `the click missed ${word} in ${code}`);
    });
  }

  /** Rests the mouse on a word until a hover that matches `expected` shows, and returns that hover. */
  async hover(code: string, word: string, expected: RegExp): Promise<Locator> {
    const hover = this.editor.locator(".monaco-hover:visible", { hasText: expected });
    await eventually(async () => {
      await this.dismissHover();
      const { x, y, width, height } = await this.boxOf(code, word);
      await this.page.mouse.move(x + width / 2 - 1, y + height / 2);
      await this.page.mouse.move(x + width / 2, y + height / 2);
      await hover.waitFor(ATTEMPT);
    });
    return hover;
  }

  /** Takes the first quick fix that the light bulb offers at a word. */
  async applyQuickFix(code: string, word: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.click(code, word);
      await this.editor.locator(".lightBulbWidget").click(ATTEMPT);
      await this.page.locator(".action-widget .monaco-list-row.action.focused").waitFor(ATTEMPT);
    });
    await this.page.keyboard.press("Enter");
  }

  /** The outlines that Aliascope has drawn round names. */
  async outlines(): Promise<(Box & { style: string; colour: string })[]> {
    return this.editor.evaluate((editor) =>
      [...editor.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')].flatMap((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        const { outlineStyle: style, outlineColor: colour } = getComputedStyle(element);
        return style === "solid" || style === "dashed" ? [{ x, y, width, height, style, colour }] : [];
      }),
    );
  }

  /** Saves a picture of the window under .cache/screenshots, and returns its path. */
  async screenshot(name: string): Promise<string> {
    const folder = join(ROOT, ".cache", "screenshots");
    mkdirSync(folder, { recursive: true });
    const path = join(folder, `${name.replaceAll(/\W+/g, "-")}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  private async dismissHover(): Promise<void> {
    await this.page.mouse.move(0, 0);
    const hover = this.editor.locator(".monaco-hover:visible").first();
    if (await hover.isVisible()) await this.page.keyboard.press("Escape");
  }

  private async pick(query: string, label: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await input.fill(query, ATTEMPT);
      await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click(ATTEMPT);
    });
  }
}

/** Runs in the page. */
function measureWord(editor: Element, { code, word }: { code: string; word: string }): Box | null {
  const lines = [...editor.querySelectorAll(".view-lines > .view-line")];
  lines.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
  for (const line of lines) {
    const at = (line.textContent ?? "").replaceAll("\u00a0", " ").indexOf(code);
    if (at < 0) continue;
    const start = at + code.indexOf(word);
    const end = start + word.length;
    const range = document.createRange();
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    for (let offset = 0; offset < end && texts.nextNode();) {
      const next = offset + (texts.currentNode.textContent ?? "").length;
      if (offset <= start && start < next) range.setStart(texts.currentNode, start - offset);
      if (end <= next) range.setEnd(texts.currentNode, end - offset);
      offset = next;
    }
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x, y, width, height };
  }
  return null;
}
