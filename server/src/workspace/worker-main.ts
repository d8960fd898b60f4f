// The entry of dist/analysis.js, which every analysis thread runs.

import { parentPort, workerData } from "node:worker_threads";
import { serveQueries } from "./analysis-worker";
import type { WorkerData } from "./worker-messages";

if (parentPort !== null) void serveQueries(parentPort, workerData as WorkerData);
