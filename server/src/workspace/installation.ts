// What this copy of Aliascope is, and where its pages lie.

import { version } from "../../../package.json";
import { files, path } from "./host";

export const VERSION: string = version;

export function rulePage(rule: string): string {
  return path.join(files.installation(), "docs", "rules", `${rule}.md`);
}
