// The entry of dist/analysis.js, which every analysis thread runs under Node.

import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { messageHandler } from "../../analysis-worker";
import { loadParser } from "../../load-parser";
import type { WorkerData } from "../../worker-messages";
import { packer } from "./packer";

/** On a core that it has to share, this leaves a thread about a quarter of the time. */
const NICENESS = 5;

/** Only on Linux is a priority the thread's own. Elsewhere it would slow the whole server. */
function giveWay(): void {
  try {
    if (process.platform === "linux") setPriority(getPriority() + NICENESS);
  } catch {
    // It is at the lowest already, or a sandbox forbids it.
  }
}

async function serve(data: WorkerData): Promise<void> {
  if (data.givesWay) giveWay();
  const handle = messageHandler(await loadParser(), data, (reply) => parentPort?.postMessage(reply), packer);
  parentPort?.on("message", handle);
}

void serve(workerData as WorkerData);
