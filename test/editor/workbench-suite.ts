// Gives a mocha suite one workbench for all of its tests, and a picture of how each test left it.

import { PATIENCE_MILLISECONDS } from "./eventually";
import { Workbench, type WorkbenchOptions } from "./workbench";

export function describeInWorkbench(
  title: string,
  options: WorkbenchOptions,
  body: (current: () => Workbench) => void,
): void {
  describe(title, function () {
    this.timeout(4 * PATIENCE_MILLISECONDS);
    this.slow(PATIENCE_MILLISECONDS);
    let workbench: Workbench | undefined;

    before(async function () {
      // The first run installs code-server.
      this.timeout(15 * 60_000);
      workbench = await Workbench.open(options);
    });
    afterEach(async function () {
      const picture = await workbench?.screenshot(this.currentTest?.fullTitle() ?? title);
      if (this.currentTest?.state === "failed") console.log(`      see ${picture}`);
    });
    after(() => workbench?.close());

    body(() => {
      if (!workbench) throw new Error("The workbench is open only while a test runs.");
      return workbench;
    });
  });
}
