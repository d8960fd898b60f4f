// Web Workers. Their stack and heap are the browser's to choose.

import type { WorkerData, WorkerReply } from "../../worker-messages";
import type { HostWorkers } from "../contract";
import { embedding, type Embedding } from "./embedding";

/** A worker's first message. */
export interface WorkerStart {
  readonly embedding: Embedding;
  readonly data: WorkerData;
}

export const webWorkers: HostWorkers = {
  start({ script }, data, listener) {
    const { installation, bundles } = embedding();
    const worker = new Worker(script ?? `${bundles}/analysis-web.js`, { name: "Aliascope" });
    worker.onmessage = ({ data: reply }: MessageEvent<WorkerReply>) => listener.replied(reply);
    // A script that does not load gives an event with no message.
    worker.onerror = ({ message }) => listener.died(new Error(message || "the analysis could not be loaded"));
    worker.postMessage({ embedding: { installation, bundles }, data } satisfies WorkerStart);
    return {
      post: (message) => worker.postMessage(message),
      end() {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
      },
    };
  },
  // Only a page that is isolated from other origins may share memory.
  sharedNumber: () =>
    crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) : new Int32Array(1),
};
