// The one engine flag that the server and `check` share.

import { setFlagsFromString } from "node:v8";

/**
 * After one large file the engine would take all that an analysis makes for long-lived, which it seldom is. Such objects
 * hold on to the younger ones of an analysis that is over, so that each collection copies three times as much.
 * It holds for every thread of the process. Electron, like Node, lets a flag change after the start.
 */
export function stopPretenuring(): void {
  setFlagsFromString("--no-allocation-site-pretenuring");
}
