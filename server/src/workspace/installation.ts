// What this copy of Aliascope is, and where its files lie. The bundles that ask are in dist/.

import path from "node:path";
import { version } from "../../../package.json";

export const VERSION: string = version;

export const WORKER_SCRIPT = path.join(__dirname, "analysis.js");

export function rulePage(rule: string): string {
  return path.join(__dirname, "..", "docs", "rules", `${rule}.md`);
}
