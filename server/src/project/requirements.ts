// Which files a file requires. The load path is unknown, so a feature is found by the end of its path.

import type { Requirement } from "./outline";
import { fileNameOf, relativeFile } from "./paths";
import type { Project, ProjectFile } from "./project";
import { requirersOf } from "./subjects";

/** In a large project each file reaches thousands, so keeping all such sets would take quadratic memory. */
const MOST_PATHS_KEPT = 200_000;

/** It holds for one state of the project. */
export class Requirements {
  private readonly direct = new WeakMap<ProjectFile, readonly ProjectFile[]>();
  private readonly requirers = new Map<string, readonly ProjectFile[]>();
  private reached = new WeakMap<ProjectFile, ReadonlySet<string>>();
  private readonly together = new Map<string, ReadonlySet<string>>();
  private pathsKept = 0;

  constructor(private readonly project: Pick<Project, "fileAt" | "filesWith">) {}

  /** Of several files that fit, the one on a usual load path is meant, and failing that none. */
  fileFor(from: ProjectFile, { feature, relative }: Requirement): ProjectFile | null {
    if (relative) return this.project.fileAt(relativeFile(from.path, feature));
    const ending = `/${feature}.rb`;
    const files = this.project.filesWith(fileNameOf(ending)).filter(({ path }) => path.endsWith(ending));
    const onLoadPath = files.filter(({ path, root }) => path === root + ending || path.endsWith(`/lib${ending}`));
    const nearby = onLoadPath.filter(({ root }) => root === from.root);
    const [file = null, ...rivals] = [nearby, onLoadPath, files].find((some) => some.length > 0) ?? [];
    return rivals.length === 0 && file?.path !== from.path ? file : null;
  }

  /** The paths of the files that it requires, directly or by way of others, and its own. */
  reachedFrom(from: ProjectFile): ReadonlySet<string> {
    let paths = this.reached.get(from);
    if (!paths) {
      paths = this.pathsFrom(new Set([from]));
      this.reached.set(from, paths);
    }
    return paths;
  }

  /** The other files that require it directly. */
  requirersOf(path: string): readonly ProjectFile[] {
    let files = this.requirers.get(path);
    if (!files) {
      files = this.project
        .filesWith(requirersOf(fileNameOf(path)))
        .filter((file) => file.path !== path && this.directlyFrom(file).some((it) => it.path === path));
      this.requirers.set(path, files);
    }
    return files;
  }

  /** The paths of all that is reached from the indexed file, or from any that requires it, directly or not. */
  loadedWith(path: string): ReadonlySet<string> {
    let paths = this.together.get(path);
    if (!paths) {
      const own = this.project.fileAt(path);
      const loaders = new Set(own ? [own] : []);
      for (const loaded of loaders) for (const file of this.requirersOf(loaded.path)) loaders.add(file);
      paths = this.pathsFrom(loaders);
      this.together.set(path, paths);
    }
    return paths;
  }

  /** Adds to the files all that they require. */
  private pathsFrom(files: Set<ProjectFile>): ReadonlySet<string> {
    const paths = new Set<string>();
    for (const file of files) {
      paths.add(file.path);
      for (const next of this.directlyFrom(file)) files.add(next);
    }
    if ((this.pathsKept += paths.size) > MOST_PATHS_KEPT) {
      this.reached = new WeakMap();
      this.together.clear();
      this.pathsKept = paths.size;
    }
    return paths;
  }

  private directlyFrom(file: ProjectFile): readonly ProjectFile[] {
    let files = this.direct.get(file);
    if (!files) this.direct.set(file, (files = file.outline.requires.flatMap((it) => this.fileFor(file, it) ?? [])));
    return files;
  }
}
