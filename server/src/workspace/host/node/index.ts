// Node as the host: the disk, worker threads and the process's timers.

import path from "node:path";
import type { Host } from "../contract";
import { standardClock } from "../standard-clock";
import { diskFiles } from "./files";
import { workerThreads } from "./workers";

export const host: Host = {
  path,
  files: diskFiles,
  workers: workerThreads,
  clock: standardClock,
  openCache: async (name) => (await import("./project-cache")).ProjectCache.open(name),
};
