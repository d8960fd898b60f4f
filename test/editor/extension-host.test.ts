// Runs the suite in host/ inside VS Code's extension host: desktop VS Code where it can be had, code-server otherwise.

import assert from "node:assert/strict";
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { CodeServer } from "../../scripts/code-server/serve";
import { EXAMPLES, ROOT } from "../../scripts/project";
import { launchBrowser } from "./browser";
import { PATIENCE_MILLISECONDS } from "./eventually";
import { REPORT_MARGIN } from "./host/report-margin";

const SUITE = join(ROOT, ".cache", "extension-host-suite.js");
const LOG = join(ROOT, ".cache", "extension-host.log");

async function findDesktop(): Promise<string | undefined> {
  const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasDisplay) return undefined;
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded, so code-server is used: ${error}`);
    return undefined;
  }
}

function runOnDesktop(vscodeExecutablePath: string, folder: string, profile: string): Promise<number> {
  return runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: SUITE,
    launchArgs: [folder, "--disable-extensions", `--user-data-dir=${profile}`],
  });
}

async function runInCodeServer(folder: string): Promise<number> {
  writeFileSync(LOG, "");
  const browser = await launchBrowser();
  const server = await CodeServer.start({ password: null, testDriver: true });
  try {
    const page = await browser.newPage();
    await page.exposeFunction("codeAutomationLog", (_level: string, args: unknown[]) => {
      const text = format(...args);
      appendFileSync(LOG, `${text}\n`);
      if (text.startsWith(REPORT_MARGIN)) console.log(text);
    });
    const url = server.url(folder, { extensionDevelopmentPath: ROOT, extensionTestsPath: SUITE });
    return await new Promise<number>((resolve, reject) => {
      page.once("crash", () => reject(new Error("The browser's page crashed.")));
      page
        .exposeFunction("codeAutomationExit", resolve)
        .then(() => page.goto(url, { timeout: PATIENCE_MILLISECONDS }))
        .catch(reject);
    });
  } finally {
    await browser.close();
    await server.stop();
  }
}

describe("the extension host", () => {
  it("passes the suite that uses the VS Code API", async () => {
    await build({
      entryPoints: [join(__dirname, "host", "index.ts")],
      outfile: SUITE,
      bundle: true,
      platform: "node",
      packages: "external",
    });
    const scratch = mkdtempSync(join(tmpdir(), "aliascope-"));
    const folder = join(scratch, "examples");
    cpSync(EXAMPLES, folder, { recursive: true });
    try {
      const desktop = await findDesktop();
      const status = await (desktop
        ? runOnDesktop(desktop, folder, join(scratch, "profile"))
        : runInCodeServer(folder));
      assert.equal(status, 0, `The suite failed. The editor's own log is in ${LOG}`);
    } finally {
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    }
  }).timeout(15 * 60_000);
});
