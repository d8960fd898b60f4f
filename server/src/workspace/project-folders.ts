// Recognises the top folder of a project, and the folder in which it keeps other people's code.

import { files, path } from "./host";

const SIGN_OF_A_PROJECT =
  /^(\.git|Gemfile|Gemfile\.lock|gems\.rb|[Rr]akefile|config\.ru|composer\.json|go\.mod|.+\.gemspec)$/;

/** Below these, `vendor` is a word of the program's own, as in app/models/vendor/. */
const SOURCE_FOLDERS = new Set(["app", "lib", "spec", "test"]);
const SOURCE_FOLDER_REACH = 3;

export async function isProjectFolder(folder: string): Promise<boolean> {
  const entries = await files.list(folder).catch(() => []);
  return entries.some(({ name }) => SIGN_OF_A_PROJECT.test(name));
}

export function isRepository(folder: string): Promise<boolean> {
  return files.exists(path.join(folder, ".git"));
}

/** The folder itself comes first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** A `vendor` at the top of a project, or one that Bundler has filled. The searched root may be a project with no sign. */
export async function isVendored(folder: string, root: string): Promise<boolean> {
  if (path.basename(folder) !== "vendor") return false;
  const parent = path.dirname(folder);
  const nearest = parent.split(path.sep).slice(-SOURCE_FOLDER_REACH);
  if (parent === root && !nearest.some((name) => SOURCE_FOLDERS.has(name))) return true;
  return (await isProjectFolder(parent)) || files.exists(path.join(folder, "bundle", "ruby"));
}
