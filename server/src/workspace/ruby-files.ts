// Finds the Ruby files in a folder, leaving out what git ignores, what is excluded and what belongs to others.

import { existsSync, type Dirent } from "node:fs";
import { open, readdir, readFile, stat } from "node:fs/promises";
import path from "node:path";
import type { Configurations } from "./configuration";
import { isMissingFile } from "./error-text";
import { PathPatterns } from "./path-patterns";

const SKIPPED_FOLDERS = new Set([".git", "node_modules", "vendor"]);
const RUBY_EXTENSIONS = new Set([".rb", ".rbw", ".rake", ".gemspec", ".ru", ".jbuilder", ".podspec", ".thor"]);
const RUBY_NAMES = new Set(
  "Rakefile rakefile Gemfile Guardfile Capfile Vagrantfile Podfile Fastfile Dangerfile Brewfile Thorfile".split(" "),
);
const RUBY_SHEBANG = /^\ufeff?#!.*\b(j|truffle)?ruby[\d.]*(\s|$)/;
const SHEBANG_REACH = 256;

export interface FolderContents {
  /** Absolute paths, in no set order. */
  readonly files: string[];
  readonly unreadable: { readonly path: string; readonly error: unknown }[];
}

/** The root is absolute. It was asked for, so patterns from above that would hide all of it do not count. */
export async function findRubyFiles(root: string, configurations: Configurations): Promise<FolderContents> {
  const contents: FolderContents = { files: [], unreadable: [] };

  async function visit(folder: string, inherited: readonly PathPatterns[]): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true });
    const ignores = [...(await gitignoreOf(folder)), ...inherited];
    const exclude = (await configurations.governing(folder))?.exclude;
    const excludes = exclude === undefined || exclude.cover(root) ? [] : [exclude];
    for (const entry of entries) {
      const absolute = path.join(folder, entry.name);
      const kind = entry.isDirectory() ? "folder" : "file";
      if (matches(ignores, absolute, kind) || matches(excludes, absolute, kind)) continue;
      await attempt(absolute, async () => {
        if (kind === "folder" && !SKIPPED_FOLDERS.has(entry.name)) await visit(absolute, ignores);
        if (kind === "file" && (await isRuby(entry, absolute))) contents.files.push(absolute);
      });
    }
  }

  async function attempt(absolute: string, step: () => Promise<void>): Promise<void> {
    await step().catch((error: unknown) => contents.unreadable.push({ path: absolute, error }));
  }

  await attempt(root, async () => {
    const above = await Promise.all(foldersAbove(root).map(gitignoreOf));
    await visit(
      root,
      above.flat().filter((patterns) => !patterns.cover(root)),
    );
  });
  return contents;
}

/** The nearest patterns come first, and the first that have something to say decide. */
function matches(levels: readonly PathPatterns[], absolute: string, kind: "file" | "folder"): boolean {
  return levels.map((patterns) => patterns.match(absolute, kind)).find((verdict) => verdict !== undefined) ?? false;
}

/** Nearest first, up to the top of the repository or, outside one, the working folder. */
function foldersAbove(root: string): string[] {
  const chain = [root];
  for (let folder = root; path.dirname(folder) !== folder;) chain.push((folder = path.dirname(folder)));
  const repository = chain.findIndex((folder) => existsSync(path.join(folder, ".git")));
  return chain.slice(1, (repository >= 0 ? repository : chain.indexOf(process.cwd())) + 1);
}

async function gitignoreOf(folder: string): Promise<PathPatterns[]> {
  try {
    const text = await readFile(path.join(folder, ".gitignore"), "utf8");
    return [new PathPatterns(folder, text.split(/\r?\n/))];
  } catch (error) {
    if (isMissingFile(error)) return [];
    throw error;
  }
}

async function isRuby(entry: Dirent, absolute: string): Promise<boolean> {
  const extension = path.extname(entry.name);
  const named = RUBY_EXTENSIONS.has(extension) || RUBY_NAMES.has(entry.name);
  if (!named && extension !== "") return false;
  // Like git, we follow no link to a folder, so there can be no loop. A link that leads nowhere is no file.
  const target = entry.isSymbolicLink() ? await stat(absolute).catch(() => null) : entry;
  if (target?.isFile() !== true) return false;
  // Nothing says that an unreadable file of another name is Ruby.
  return named || hasRubyShebang(absolute).catch(() => false);
}

async function hasRubyShebang(absolute: string): Promise<boolean> {
  const file = await open(absolute);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SHEBANG_REACH), 0, SHEBANG_REACH, 0);
    return RUBY_SHEBANG.test(buffer.toString("utf8", 0, bytesRead));
  } finally {
    await file.close();
  }
}
