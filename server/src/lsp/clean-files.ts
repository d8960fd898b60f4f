// The checked files that have had no findings. They are too many to check again at every pause in the typing, so what
// touches them is gathered until a file changes on disk.

import type { Subjects } from "../project/project";
import { liesInAny } from "../workspace/index-paths";
import type { Dependence } from "./dependence";

export class CleanFiles {
  private readonly byPath = new Map<string, Dependence>();
  private readonly touched = new Set<string>();

  add(indexPath: string, dependence: Dependence): void {
    this.byPath.set(indexPath, dependence);
  }

  /** Those at or below these paths, which are about to be checked again. */
  forget(paths: ReadonlySet<string>): void {
    for (const indexPath of this.byPath.keys()) if (liesInAny(indexPath, paths)) this.byPath.delete(indexPath);
    if (this.byPath.size === 0) this.touched.clear();
  }

  clear(): void {
    this.byPath.clear();
    this.touched.clear();
  }

  touch(subjects: Subjects): void {
    if (this.byPath.size > 0) for (const subject of subjects) this.touched.add(subject);
  }

  takeOutdated(): string[] {
    const touched = [...this.touched];
    this.touched.clear();
    return [...this.byPath].flatMap(([indexPath, dependence]) => (dependence.isTouchedBy(touched) ? indexPath : []));
  }
}
