// Opens the extension on the examples: in desktop VS Code if `code` is on the PATH, and otherwise in a browser.

import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { CodeServer } from "./code-server/serve";
import { findProgram } from "./find-program";
import { packageExtension } from "./package";
import { EXAMPLES, ROOT, VSIX } from "./project";

/** At a line where the diagram has something to show. */
const FIRST_EXAMPLE = `${join(EXAMPLES, "three_names.rb")}:9`;

function openOnDesktop(code: string): void {
  const args = ["--new-window", `--extensionDevelopmentPath=${ROOT}`, EXAMPLES, "--goto", FIRST_EXAMPLE];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status, error } =
    process.platform === "win32"
      ? spawnSync([code, ...args].map((word) => `"${word}"`).join(" "), { stdio: "inherit", shell: true })
      : spawnSync(code, args, { stdio: "inherit" });
  if (status !== 0) throw new Error(`${code} could not open the examples.`, { cause: error });
}

async function serveInBrowser(): Promise<void> {
  console.log("`code` is not on the PATH, so VS Code will be served to your browser. The first run installs it.");
  await packageExtension();
  const password = randomBytes(12).toString("hex");
  const server = await CodeServer.start({ vsix: VSIX, password, port: Number(process.env.PORT ?? 0) });
  console.log(
    `\nOpen      ${server.url(EXAMPLES, { openFile: FIRST_EXAMPLE })}\nPassword  ${password}\n\nCtrl+C stops it.`,
  );
}

async function main(): Promise<void> {
  const code = findProgram("code");
  if (code) openOnDesktop(code);
  else await serveInBrowser();
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
