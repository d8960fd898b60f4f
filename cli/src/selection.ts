// Chooses which of a file's findings are reported: by the baseline, the configuration and the command's own gates.

import path from "node:path";
import type { Finding } from "../../server/src/rules/finding";
import { Lines } from "../../server/src/syntax/lines";
import { entriesFor } from "../../server/src/workspace/baseline";
import { severityOf, withConfiguredSeverities } from "../../server/src/workspace/configuration";
import { recognise, type Fingerprint } from "../../server/src/workspace/fingerprints";
import type { FileToCheck } from "./targets";

export interface RuleOptions {
  readonly only?: readonly string[];
  readonly except?: readonly string[];
}

export interface Selected {
  /** With their configured severities. */
  readonly findings: Finding[];
  /** How many more there would be but for the baseline. */
  readonly baselined: number;
  /** The baseline's entries that no finding answers to. */
  readonly unused: readonly Fingerprint[];
}

export class FindingSelection {
  constructor(private readonly options: RuleOptions) {}

  /** `older` are the findings that were there before the changes of `--since`. */
  of(target: FileToCheck, text: string, all: readonly Finding[], older?: ReadonlySet<Finding>): Selected {
    const file = absolutePathOf(target);
    const { known, unused } = recognise(all, new Lines(text), file === null ? [] : entriesFor(file, target.baseline));
    const wanted = all.filter((finding) => this.wants(target, finding) && !older?.has(finding));
    const fresh = wanted.filter((finding) => !known.has(finding));
    const findings = withConfiguredSeverities(fresh, target.configuration, file);
    return { findings, baselined: wanted.length - fresh.length, unused };
  }

  wants(target: FileToCheck, finding: Finding): boolean {
    return this.takes(finding.rule) && severityOf(finding, target.configuration, absolutePathOf(target)) !== "off";
  }

  get takesEveryRule(): boolean {
    return !this.options.only && !this.options.except;
  }

  takes(rule: string): boolean {
    const { only, except } = this.options;
    return (only?.includes(rule) ?? true) && !except?.includes(rule);
  }
}

/** By the name that it was found under, which is the one that settings know it by. */
function absolutePathOf(target: FileToCheck): string | null {
  return target.indexPath === null ? null : path.resolve(target.path);
}
