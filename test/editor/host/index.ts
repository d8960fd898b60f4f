// What VS Code calls to run tests in its extension host, on the desktop and in code-server alike.

import Mocha from "mocha";
import { PATIENCE_MILLISECONDS } from "../eventually";

export async function run(): Promise<void> {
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
