// The entry of dist/server.js: the language server when run as a program, and its analysis when run as a thread.

import { parentPort, workerData } from "node:worker_threads";
import { AnalysisThread } from "../workspace/analysis-thread";
import type { WorkerData } from "../workspace/worker-messages";

async function main(): Promise<void> {
  if (parentPort !== null) {
    const { serveQueries } = await import("../workspace/analysis-worker");
    await serveQueries(parentPort, workerData as WorkerData);
  } else if (process.argv.includes("--stdio") || process.argv.includes("--node-ipc")) {
    // The thread loads the parser while this one loads the protocol.
    const thread = new AnalysisThread();
    const { startServer } = await import("./server");
    startServer(thread);
  } else {
    process.stderr.write("aliascope: start the server with --stdio or --node-ipc\n");
    process.exitCode = 2;
  }
}

void main();
