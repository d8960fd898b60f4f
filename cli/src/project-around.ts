// Finds the project that a path on the command line belongs to.

import { existsSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { BASELINE_FILE } from "../../server/src/workspace/baseline";
import { CONFIGURATION_FILES } from "../../server/src/workspace/configuration";
import { foldersUpFrom, isProjectFolder, isRepository } from "../../server/src/workspace/project-folders";
import { NearestFiles } from "../../server/src/workspace/nearest-files";

export interface ProjectFolder {
  /** Absolute. */
  readonly folder: string;
  /** Nothing in it shows it to be a project. It is only the working folder, or holds settings of ours. */
  readonly isPresumed: boolean;
}

class MarkedFolders extends NearestFiles<string> {
  constructor(private readonly isMarked: (folder: string) => boolean | Promise<boolean>) {
    super();
  }

  protected async readIn(folder: string): Promise<string | null> {
    return !holdsUnrelatedThings(folder) && (await this.isMarked(folder)) ? folder : null;
  }
}

export class ProjectFolders {
  private readonly repositories = new MarkedFolders(isRepository);
  private readonly projects = new MarkedFolders(isProjectFolder);
  private readonly configured = new MarkedFolders(hasSettings);

  /** The working folder comes first if it is a project, so that a file gets the findings that `check .` gives it. */
  async around(absolute: string): Promise<ProjectFolder | null> {
    const working = path.resolve(".");
    const isInWorking = foldersUpFrom(absolute).includes(working) && !holdsUnrelatedThings(working);
    if (isInWorking && (await this.isMarked(working))) return { folder: working, isPresumed: false };
    const folder = (await this.repositories.governing(absolute)) ?? (await this.projects.governing(absolute));
    if (folder !== null) return { folder, isPresumed: false };
    const candidates = [await this.configured.governing(absolute), isInWorking ? working : null];
    const outermost = foldersUpFrom(absolute).findLast((it) => candidates.includes(it));
    return outermost === undefined ? null : { folder: outermost, isPresumed: true };
  }

  /** It has a Gemfile, a .git or the like. */
  async isMarked(absolute: string): Promise<boolean> {
    return (await this.projects.governing(absolute)) === absolute;
  }

  /** Whether the folder is more than a part of some larger project. */
  async isWhole(absolute: string): Promise<boolean> {
    return ((await this.around(absolute))?.folder ?? absolute) === absolute || (await isRepository(absolute));
  }
}

function hasSettings(folder: string): boolean {
  return [...CONFIGURATION_FILES, BASELINE_FILE].some((name) => existsSync(path.join(folder, name)));
}

/** A home folder may be a repository, for its dotfiles. */
function holdsUnrelatedThings(folder: string): boolean {
  return folder === homedir() || folder === tmpdir() || folder === path.dirname(folder);
}
