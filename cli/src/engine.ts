// Fits the JavaScript engine, and the number of threads, to the amount of code to check.

import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { stopPretenuring } from "../../server/src/workspace/host/node/pretenuring";

/** Each thread compiles and warms up its own copy of the analysis, which pays only with this much code to check. */
const BYTES_PER_THREAD = 2 * 2 ** 20;

/** The engine compiles and collects on other cores, so a thread for each core costs much and gains little. */
const CORES_PER_THREAD = 2;

/** With less, the optimising compiler hardly runs. A changed flag also voids Node's cache of its own compiled code. */
const BYTES_WORTH_TUNING = 100_000;

export function threadsWorthStarting(bytes: number): number {
  return Math.floor(Math.min(availableParallelism() / CORES_PER_THREAD, bytes / BYTES_PER_THREAD));
}

/** None may turn off a pass of the optimiser. Later passes count on the earlier ones, and abort the process without them. */
const FLAGS = [
  // The analysis is many small functions with no hot spot. Inlining them deeply costs more than one run wins back.
  "--max-inlined-bytecode-size-cumulative=100",
  // The trees are kept to the end, so collecting while they pile up frees little. This waits for half the heap's limit.
  "--heap-growing-percent=4000",
  // The engine would collect once more to give memory back, which also throws compiled code away.
  "--no-memory-reducer",
  // Nearly every function that runs at all runs often enough to leave the bytecode interpreter.
  "--always-sparkplug",
  "--no-lazy-feedback-allocation",
];

/** Node 20 has no middle tier, so its optimising compiler is made to stand in for one. Later versions lack some of these. */
const FLAGS_OF_NODE_20 = [
  // Any sooner, a function is optimised before it has seen every kind of node.
  "--interrupt-budget=300000",
  // Loops are short, so a function that is optimised in the middle of one is only compiled twice.
  "--no-use-osr",
];

export function tuneCompiler(bytes: number): void {
  if (bytes < BYTES_WORTH_TUNING) return;
  stopPretenuring();
  const flags = process.versions.node.startsWith("20.") ? [...FLAGS, ...FLAGS_OF_NODE_20] : FLAGS;
  for (const flag of flags) setFlagsFromString(flag);
}
