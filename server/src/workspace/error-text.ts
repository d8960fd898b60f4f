// Turns whatever was thrown into words.

import { files } from "./host";

/** One line for a user. A system error loses its code and path: "no such file or directory". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return files.describe(error) ?? error.message.replace(/\n[^]*/, "");
}

/** All that is known, for a log. */
export function traceOf(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

export function isMissingFile(error: unknown): boolean {
  return error instanceof Error && "code" in error && (error.code === "ENOENT" || error.code === "ENOTDIR");
}
