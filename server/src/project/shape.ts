// All of a file that the class hierarchy is worked out from.

import type { ProjectFile } from "./project";

/** The same for two versions of a file that give the same answers about ancestors, constants and methods. */
export function shapeOf({ path, outline: { declarations, modules, isScript } }: ProjectFile): string {
  return JSON.stringify([path, declarations, modules, isScript]);
}
