// Looks a program up on the PATH, as a shell does.

import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of the first of the names that is found. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const endings = process.platform === "win32" ? [".cmd", ".exe"] : [""];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // A PATH often names folders that are gone or that belong to someone else.
    return false;
  }
}
