// Decides which entries of a folder a search leaves out: what git ignores, what is excluded and what belongs to others.

import type { Configurations } from "./configuration";
import { files, path } from "./host";
import { PathPatterns } from "./path-patterns";
import { foldersUpFrom, isRepository, isVendored } from "./project-folders";

export const IGNORE_FILE = ".gitignore";
export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([".git", "node_modules"]);

type EntryKind = "file" | "folder";

export type FolderFilter = (absolute: string, kind: EntryKind) => boolean;

/** What git lists, and the folders on the way there. Where git cannot be asked, the .gitignore files, nearest first. */
type Ignoring = { readonly listed: ReadonlySet<string> } | { readonly patterns: readonly PathPatterns[] };

interface FolderRules {
  readonly ignoring: Ignoring;
  readonly leavesOut: FolderFilter;
}

/** Reads each folder's rules once, so an instance sees no later change. */
export class FolderFilters {
  private readonly byFolder = new Map<string, Promise<FolderRules | null>>();

  /**
   * The root is absolute. It was asked for, so patterns from above that would hide all of it do not count. Git lists
   * only what exists, so a question about an unsaved file has to go by the patterns.
   */
  constructor(
    private readonly root: string,
    private readonly configurations: Configurations,
    private readonly source: "git" | "patterns",
  ) {}

  /** Tells which of the folder's entries are left out. Null if the folder itself is. */
  async of(folder: string): Promise<FolderFilter | null> {
    return (await this.rulesOf(folder))?.leavesOut ?? null;
  }

  private rulesOf(folder: string): Promise<FolderRules | null> {
    let rules = this.byFolder.get(folder);
    if (!rules) this.byFolder.set(folder, (rules = this.read(folder)));
    return rules;
  }

  private async read(folder: string): Promise<FolderRules | null> {
    const ignoring = folder === this.root ? await this.ignoringAtRoot() : await this.ignoringBelowRoot(folder);
    if (!ignoring) return null;
    const exclude = (await this.configurations.governing(folder))?.exclude;
    const excludes = exclude?.cover(this.root) ? undefined : exclude;
    return {
      ignoring,
      leavesOut: (absolute, kind) => isIgnored(ignoring, absolute, kind) || excludes?.match(absolute, kind) === true,
    };
  }

  private async ignoringAtRoot(): Promise<Ignoring> {
    const chain = foldersUpFrom(this.root);
    const repository = (await Promise.all(chain.map(isRepository))).indexOf(true);
    const top = repository >= 0 ? repository : chain.indexOf(path.resolve("."));
    const above = (await Promise.all(chain.slice(1, top + 1).map(gitignoreOf))).flat();
    const kept = above.filter((patterns) => !patterns.cover(this.root));
    const listing = repository >= 0 && kept.length === above.length ? await this.listingOf(this.root) : null;
    return listing ?? { patterns: [...(await gitignoreOf(this.root)), ...kept] };
  }

  private async ignoringBelowRoot(folder: string): Promise<Ignoring | null> {
    const parent = path.dirname(folder);
    const outer = parent === folder || SKIPPED_FOLDERS.has(path.basename(folder)) ? null : await this.rulesOf(parent);
    if (!outer || outer.leavesOut(folder, "folder") || (await isVendored(folder, this.root))) return null;
    // An outer repository has no say in an inner one.
    if (await isRepository(folder)) return (await this.listingOf(folder)) ?? { patterns: await gitignoreOf(folder) };
    if ("listed" in outer.ignoring) return outer.ignoring;
    return { patterns: [...(await gitignoreOf(folder)), ...outer.ignoring.patterns.map((it) => it.inside(folder))] };
  }

  private async listingOf(folder: string): Promise<Ignoring | null> {
    const names = this.source === "git" ? await files.listedByGit(folder) : null;
    if (!names?.length) return null;
    const listed = new Set<string>();
    for (const name of names) {
      for (let entry = spelling(path.resolve(folder, name)); !listed.has(entry); entry = path.dirname(entry)) {
        listed.add(entry);
      }
    }
    return { listed };
  }
}

function isIgnored(ignoring: Ignoring, absolute: string, kind: EntryKind): boolean {
  if ("listed" in ignoring) return !ignoring.listed.has(spelling(absolute));
  // The nearest patterns that have something to say decide.
  return ignoring.patterns.map((it) => it.match(absolute, kind)).find((verdict) => verdict !== undefined) ?? false;
}

/** Git gives a name as it was added, which on macOS and Windows may differ from the disk's in case or in its accents' form. */
function spelling(file: string): string {
  return files.ignoresCase ? file.normalize().toLowerCase() : file;
}

async function gitignoreOf(folder: string): Promise<PathPatterns[]> {
  const file = path.join(folder, IGNORE_FILE);
  if (!(await files.exists(file))) return [];
  return [new PathPatterns(folder, new TextDecoder().decode(await files.read(file)).split(/\r?\n/))];
}
