// Finds the .aliascope.yml that governs a file, and applies it.

import type { Finding, Severity } from "../rules/finding";
import { parseConfiguration } from "./configuration-syntax";
import { reasonOf } from "./error-text";
import { files, path } from "./host";
import { NearestFiles } from "./nearest-files";
import { PathPatterns } from "./path-patterns";
import { readSettingsFile } from "./source-file";

/** Where a folder has both, the first is read. */
export const CONFIGURATION_FILES = [".aliascope.yml", ".aliascope.yaml"];

export type RuleLevel = Severity | "off";

export interface Configuration {
  readonly path: string;
  readonly rules: ReadonlyMap<string, RuleLevel>;
  readonly exclude: PathPatterns;
  /** For some rules, the paths in which they are off. */
  readonly excludeByRule: ReadonlyMap<string, PathPatterns>;
  /** The entries that have none still hold. */
  readonly mistakes: readonly ConfigurationMistake[];
}

export interface ConfigurationMistake {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export class Configurations extends NearestFiles<Configuration> {
  protected async readIn(folder: string): Promise<Configuration | null> {
    const exist = await Promise.all(CONFIGURATION_FILES.map((name) => files.exists(path.join(folder, name))));
    const [name, rival] = CONFIGURATION_FILES.filter((_, position) => exist[position]);
    if (name === undefined) return null;
    const file = path.join(folder, name);
    const ofWholeFile = (message: string): ConfigurationMistake[] => [{ line: 1, column: 1, message }];
    const { rules, exclude, excludeByRule, mistakes } = await readSettingsFile(file).then(
      parseConfiguration,
      async (error: unknown) => ({
        ...(await parseConfiguration("")),
        mistakes: ofWholeFile(`cannot be read: ${reasonOf(error)}`),
      }),
    );
    return {
      path: file,
      rules,
      exclude: new PathPatterns(folder, exclude),
      excludeByRule: new Map([...excludeByRule].map(([rule, patterns]) => [rule, new PathPatterns(folder, patterns)])),
      mistakes: [
        ...(rival ? ofWholeFile(`${rival} beside this file is not read; keep one of the two`) : []),
        ...mistakes,
      ],
    };
  }
}

/** `file` is absolute, or null for a text that has no path. */
export function severityOf(finding: Finding, configuration: Configuration | null, file: string | null): RuleLevel {
  const isOffHere = file !== null && configuration?.excludeByRule.get(finding.rule)?.match(file, "file") === true;
  return isOffHere ? "off" : (configuration?.rules.get(finding.rule) ?? finding.severity);
}

export function withConfiguredSeverities(
  findings: readonly Finding[],
  configuration: Configuration | null,
  file: string | null,
): Finding[] {
  return findings.flatMap((finding) => {
    const severity = severityOf(finding, configuration, file);
    return severity === "off" ? [] : [{ ...finding, severity }];
  });
}
