// What this copy of Aliascope is, and where its files lie. Both bundles that ask are in dist/.

import path from "node:path";
import { version } from "../../../package.json";

export const VERSION: string = version;

/** The server's bundle, which answers queries when it is started as a worker thread. */
export const WORKER_SCRIPT = path.join(__dirname, "server.js");

export function rulePage(rule: string): string {
  return path.join(__dirname, "..", "docs", "rules", `${rule}.md`);
}
