// The entry of dist/server.js: the language server as a program.

import { AnalysisThread } from "../workspace/analysis-thread";

async function main(): Promise<void> {
  if (process.argv.includes("--stdio") || process.argv.includes("--node-ipc")) {
    // The thread loads the parser while this one loads the protocol.
    const thread = new AnalysisThread();
    const { startServer } = await import("./node-server");
    startServer(thread);
  } else {
    process.stderr.write("aliascope: start the server with --stdio or --node-ipc\n");
    process.exitCode = 2;
  }
}

void main();
