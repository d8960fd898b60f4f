// The language server as a process under Node.

import { setMaxListeners } from "node:events";
import { createConnection } from "vscode-languageserver/node";
import type { AnalysisThread } from "../workspace/analysis-thread";
import { traceOf } from "../workspace/error-text";
import { stopPretenuring } from "../workspace/host/node/pretenuring";
import { serve } from "./server";

/** Speaks over the transport named on the command line, until the editor ends the process. */
export function startServer(thread: AnalysisThread): void {
  stopPretenuring();
  // Every request about a document listens for its next edit, and Node would take a dozen for a leak.
  setMaxListeners(0);
  const connection = serve((options) => createConnection(options), thread);
  process.on("unhandledRejection", (error) => connection.console.error(traceOf(error)));
  // The library ends the process when standard input closes, but not when the channel of --node-ipc does.
  process.on("disconnect", () => process.exit());
}
