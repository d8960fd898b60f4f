// What VS Code calls to run tests in its extension host, on the desktop and in code-server alike.

import { format } from "node:util";
import Mocha from "mocha";
import { PATIENCE_MILLISECONDS } from "../eventually";
import { REPORT_MARGIN } from "./report-margin";

export async function run(): Promise<void> {
  Mocha.reporters.Base.consoleLog = (...args: unknown[]) => console.log(format(...args).replace(/^/gm, REPORT_MARGIN));
  const mocha = new Mocha({
    timeout: 3 * PATIENCE_MILLISECONDS,
    slow: PATIENCE_MILLISECONDS,
    color: false,
    failZero: true,
  });
  // This defines `describe` and `it` for a suite that is bundled, and so cannot be loaded by its path.
  mocha.suite.emit("pre-require", globalThis, "suite", mocha);
  await import("./suite");
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed in the extension host.`);
}
