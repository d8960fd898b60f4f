// The index knows each file by one path: its real one, with forward slashes.

import { files, path } from "./host";

/** The root of the files that lie in no indexed folder. */
export const NO_ROOT = "";

/** Links are followed as far as the path exists. A file that is not yet saved has one too, and so has a pipe. */
export function indexPathOf(file: string): string {
  const absolute = path.resolve(file);
  const real = files.realPath(absolute);
  if (real !== null) return slashed(real);
  return path.dirname(absolute) === absolute ? slashed(absolute) : entryPathOf(absolute);
}

/** As `indexPathOf`, but a link stands for itself. */
export function entryPathOf(file: string): string {
  return slashed(path.join(indexPathOf(path.dirname(file)), path.basename(file)));
}

export function slashed(file: string): string {
  return file.replaceAll(path.sep, "/");
}

/** A folder lies in itself. */
export function liesIn(file: string, folder: string): boolean {
  return (
    file.startsWith(folder) && (file.length === folder.length || file[folder.length] === "/" || folder.endsWith("/"))
  );
}

export function liesInAny(file: string, folders: ReadonlySet<string>): boolean {
  const parent = path.dirname(file);
  return folders.has(file) || (parent !== file && liesInAny(parent, folders));
}

/** Of nested roots, the innermost. */
export function rootOf(file: string, roots: Iterable<string>): string | null {
  let innermost: string | null = null;
  for (const root of roots) if (liesIn(file, root) && root.length > (innermost?.length ?? 0)) innermost = root;
  return innermost;
}

/** By code unit, since the order of a locale differs from machine to machine. */
export function byPath(a: { readonly path: string }, b: { readonly path: string }): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0;
}
