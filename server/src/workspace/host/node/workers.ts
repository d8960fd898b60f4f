// Worker threads, each with a deep stack and a bounded heap.

import path from "node:path";
import { Worker } from "node:worker_threads";
import type { WorkerReply } from "../../worker-messages";
import type { HostWorkers } from "../contract";
import { BUNDLES } from "./files";

export const workerThreads: HostWorkers = {
  start({ script = path.join(BUNDLES, "analysis.js"), ...limits }, workerData, listener) {
    const resourceLimits = {
      stackSizeMb: limits.stackMegabytes,
      maxOldGenerationSizeMb: limits.heapMegabytes,
      maxYoungGenerationSizeMb: limits.youngMegabytes,
    };
    // Standard output belongs to the protocol or the report.
    const worker = new Worker(script, { resourceLimits, stdout: true, workerData });
    worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    let heard: typeof listener | null = listener;
    worker.on("message", (reply: WorkerReply) => heard?.replied(reply));
    worker.on("error", (error: NodeJS.ErrnoException) =>
      heard?.died(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "out of memory" : error),
    );
    worker.on("exit", () => heard?.died(new Error("the analysis ended unexpectedly")));
    return {
      post: (message) => worker.postMessage(message),
      end() {
        heard = null;
        void worker.terminate();
      },
    };
  },
  sharedNumber: () => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
};
