// Which files a file requires. The load path is unknown, so a feature is found by the end of its path.

import type { Requirement } from "./outline";
import { fileNameOf, relativeFile } from "./paths";
import type { Project, ProjectFile } from "./project";
import { requirersOf } from "./subjects";

/** It holds for one state of the project. */
export class Requirements {
  private readonly direct = new WeakMap<ProjectFile, readonly ProjectFile[]>();
  private readonly reached = new WeakMap<ProjectFile, ReadonlySet<string>>();
  private readonly loaders = new Map<string, ReadonlySet<string>>();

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
      const files = new Set([from]);
      for (const file of files) for (const next of this.directlyFrom(file)) files.add(next);
      this.reached.set(from, (paths = new Set([...files].map(({ path }) => path))));
    }
    return paths;
  }

  /** The paths of the files that require it, directly or by way of others, and its own. */
  loadersOf(path: string): ReadonlySet<string> {
    let paths = this.loaders.get(path);
    if (!paths) {
      const found = new Set([path]);
      for (const loaded of found) {
        for (const file of this.project.filesWith(requirersOf(fileNameOf(loaded))))
          if (this.directlyFrom(file).some((it) => it.path === loaded)) found.add(file.path);
      }
      this.loaders.set(path, (paths = found));
    }
    return paths;
  }

  /** Some file requires both, or one requires the other. */
  shareLoader(one: string, other: string): boolean {
    const [ours, theirs] = [this.loadersOf(one), this.loadersOf(other)];
    const [fewer, more] = ours.size < theirs.size ? [ours, theirs] : [theirs, ours];
    for (const path of fewer) if (more.has(path)) return true;
    return false;
  }

  private directlyFrom(file: ProjectFile): readonly ProjectFile[] {
    let files = this.direct.get(file);
    if (!files) this.direct.set(file, (files = file.outline.requires.flatMap((it) => this.fileFor(file, it) ?? [])));
    return files;
  }
}
