// Finds the .aliascope.yml that governs a file, and applies it.

import { readFile } from "node:fs/promises";
import path from "node:path";
import type { Finding, Severity } from "../rules/finding";
import { parseConfiguration } from "./configuration-syntax";
import { isMissingFile, reasonOf } from "./error-text";
import { PathPatterns } from "./path-patterns";
import { decodeSource } from "./source-encoding";

export const CONFIGURATION_FILE = ".aliascope.yml";

export type RuleLevel = Severity | "off";

export interface Configuration {
  readonly path: string;
  readonly rules: ReadonlyMap<string, RuleLevel>;
  readonly exclude: PathPatterns;
  /** The entries that have none still hold. */
  readonly mistakes: readonly ConfigurationMistake[];
}

export interface ConfigurationMistake {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Reads each folder once, so an instance sees no later change. */
export class Configurations {
  private readonly byFolder = new Map<string, Promise<Configuration | null>>();

  /** The nearest one in this absolute folder or above it. Those further up are not merged in. */
  governing(folder: string): Promise<Configuration | null> {
    let found = this.byFolder.get(folder);
    if (found === undefined) this.byFolder.set(folder, (found = this.find(folder)));
    return found;
  }

  private async find(folder: string): Promise<Configuration | null> {
    const parent = path.dirname(folder);
    return (await readConfiguration(folder)) ?? (parent === folder ? null : this.governing(parent));
  }
}

async function readConfiguration(folder: string): Promise<Configuration | null> {
  const file = path.join(folder, CONFIGURATION_FILE);
  try {
    const { text } = await decodeSource(await readFile(file));
    const { rules, exclude, mistakes } = await parseConfiguration(text);
    return { path: file, rules, exclude: new PathPatterns(folder, exclude), mistakes };
  } catch (error) {
    if (isMissingFile(error)) return null;
    const mistake = { line: 1, column: 1, message: `cannot be read: ${reasonOf(error)}` };
    return { path: file, rules: new Map(), exclude: new PathPatterns(folder, []), mistakes: [mistake] };
  }
}

export function withConfiguredSeverities(findings: readonly Finding[], configuration: Configuration | null): Finding[] {
  return findings.flatMap((finding) => {
    const severity = configuration?.rules.get(finding.rule) ?? finding.severity;
    return severity === "off" ? [] : [{ ...finding, severity }];
  });
}
