// Turns the paths on the command line into the files to check, each once and in a fixed order.

import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { Configurations, type Configuration } from "../../server/src/workspace/configuration";
import { reasonOf } from "../../server/src/workspace/error-text";
import { findRubyFiles } from "../../server/src/workspace/ruby-files";
import { STANDARD_INPUT } from "./input";
import type { FileProblem } from "./problems";

export interface Target {
  /** As it is shown: beginning as the user wrote it, with forward slashes. */
  readonly path: string;
  readonly bytes: number;
  readonly configuration: Configuration | null;
}

export interface Targets {
  readonly targets: readonly Target[];
  readonly problems: readonly FileProblem[];
}

export function findTargets(paths: readonly string[]): Promise<Targets> {
  return new TargetSearch().run(paths);
}

class TargetSearch {
  private readonly configurations = new Configurations();
  private readonly used = new Set<Configuration | null>();
  private readonly byRealPath = new Map<string, Target>();
  private readonly problems: FileProblem[] = [];

  async run(paths: readonly string[]): Promise<Targets> {
    for (const given of paths) await this.add(given).catch((error: unknown) => this.unreadable(given, error));
    const mistakes = [...this.used].flatMap((configuration) => (configuration ? mistakesIn(configuration) : []));
    return {
      targets: [...this.byRealPath.values()].sort(byPath),
      problems: [...mistakes.sort(byPath), ...this.problems.sort(byPath)],
    };
  }

  private async add(given: string): Promise<void> {
    if (given === STANDARD_INPUT) {
      this.byRealPath.set(given, { path: given, bytes: 0, configuration: await this.configurationOf(".") });
    } else if (statSync(given).isDirectory()) {
      await this.addFolder(given);
    } else {
      await this.addFile(given);
    }
  }

  private async addFolder(given: string): Promise<void> {
    const root = path.resolve(given);
    const asGiven = (absolute: string): string => path.join(given, path.relative(root, absolute));
    await this.configurationOf(root);
    const { files, unreadable } = await findRubyFiles(root, this.configurations);
    for (const { path: absolute, error } of unreadable) this.unreadable(asGiven(absolute), error);
    for (const file of files.sort().map(asGiven)) {
      await this.addFile(file).catch((error: unknown) => this.unreadable(file, error));
    }
  }

  private async addFile(file: string): Promise<void> {
    const absolute = path.resolve(file);
    const { size } = statSync(file);
    const real = realPathOf(absolute);
    // A file's own name is preferred to that of a link to it.
    if (this.byRealPath.has(real) && real !== absolute) return;
    const configuration = await this.configurationOf(path.dirname(absolute));
    this.byRealPath.set(real, { path: shown(file), bytes: size, configuration });
  }

  private async configurationOf(folder: string): Promise<Configuration | null> {
    const configuration = await this.configurations.governing(path.resolve(folder));
    this.used.add(configuration);
    return configuration;
  }

  private unreadable(file: string, error: unknown): void {
    this.problems.push({ path: shown(file), kind: "unreadable", message: `cannot be read: ${reasonOf(error)}` });
  }
}

/** A pipe, as in `<(git show HEAD:a.rb)`, has none. */
function realPathOf(absolute: string): string {
  try {
    return realpathSync.native(absolute);
  } catch {
    return absolute;
  }
}

function mistakesIn(configuration: Configuration): FileProblem[] {
  const file = shown(path.relative(".", configuration.path));
  return configuration.mistakes.map((mistake) => ({ path: file, ...mistake, kind: "configuration" }));
}

function shown(file: string): string {
  const normal = path.normalize(file).replaceAll(path.sep, "/");
  return normal === STANDARD_INPUT ? `./${normal}` : normal;
}

/** By code unit, since the order of a locale differs from machine to machine. */
function byPath(a: { readonly path: string }, b: { readonly path: string }): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0;
}
