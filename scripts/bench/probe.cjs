// Preloaded into a Node process under measurement, and so into each of its threads. It reports what they use.
// As an ES module it would send the product's bundles through Node's other loader, which adds 4% to a check.

/* eslint-disable @typescript-eslint/no-require-imports */
const { writeFileSync } = require("node:fs");
const { BroadcastChannel, isMainThread } = require("node:worker_threads");

/** `external` takes in the wasm heap. */
function liveBytes() {
  // The second collection frees what the first one's finalizers let go of.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakBytes: maxRSS * 1024 };
}

if (isMainThread && process.env.BENCH_USAGE) {
  process.on("exit", () => writeFileSync(process.env.BENCH_USAGE, JSON.stringify(usage())));
}

if (isMainThread && process.send) process.on("message", (asked) => asked === "usage" && process.send(usage()));

// The message "measure" from the parent process is answered with the live bytes of the server and its one analysis thread.
if (globalThis.gc) {
  const threads = new BroadcastChannel("bench");
  if (isMainThread) {
    process.on("message", (asked) => asked === "measure" && threads.postMessage(asked));
    threads.onmessage = ({ data }) => process.send(data + liveBytes());
  } else {
    threads.onmessage = () => threads.postMessage(liveBytes());
  }
}
