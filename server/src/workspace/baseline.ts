// Reads and formats .aliascope-baseline.json: the findings that a project has accepted, which are not reported again.

import type { Finding, Severity } from "../rules/finding";
import { Lines } from "../syntax/lines";
import type { ConfigurationMistake } from "./configuration";
import { reasonOf } from "./error-text";
import { recognise, type Fingerprint } from "./fingerprints";
import { files, path } from "./host";
import { slashed } from "./index-paths";
import { NearestFiles } from "./nearest-files";
import { readSettingsFile } from "./source-file";

export const BASELINE_FILE = ".aliascope-baseline.json";

/** Raised whenever an older Aliascope would misread the file. */
const FORMAT_VERSION = 1;

const SEVERITIES: readonly Severity[] = ["error", "warning", "information", "hint"];

/** By the path from the baseline's folder, with forward slashes. */
export type BaselineEntries = ReadonlyMap<string, readonly Fingerprint[]>;

export interface Baseline {
  readonly path: string;
  /** None, if it has a mistake. */
  readonly entries: BaselineEntries;
  /** At most one, as for a configuration. */
  readonly mistakes: readonly ConfigurationMistake[];
  /** A later Aliascope wrote it. */
  readonly isNewer: boolean;
}

export class Baselines extends NearestFiles<Baseline> {
  protected async readIn(folder: string): Promise<Baseline | null> {
    const file = path.join(folder, BASELINE_FILE);
    if (!(await files.exists(file))) return null;
    const contents = await readSettingsFile(file).then(parseBaseline, (error: unknown) =>
      damaged(`it cannot be read: ${reasonOf(error)}`),
    );
    return { path: file, ...contents };
  }
}

/** The name under which a baseline lists a file. Both paths are absolute. */
export function entryNameOf(file: string, baselinePath: string): string {
  return slashed(path.relative(path.dirname(baselinePath), file)).normalize();
}

export function entriesFor(file: string, baseline: Baseline | null): readonly Fingerprint[] {
  return baseline?.entries.get(entryNameOf(file, baseline.path)) ?? [];
}

/** The findings must have their rules' own severities still, so this comes before `withConfiguredSeverities`. */
export function withoutBaselined(
  findings: readonly Finding[],
  text: string,
  baseline: Baseline | null,
  file: string,
): Finding[] {
  const { known } = recognise(findings, new Lines(text), entriesFor(file, baseline));
  return findings.filter((finding) => !known.has(finding));
}

export function parseBaseline(text: string): Omit<Baseline, "path"> {
  const conflict = text.search(/^(<{7}|={7}|>{7})/m);
  if (conflict >= 0) return damaged("it has a merge conflict", new Lines(text).lineOf(conflict));
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec(reasonOf(error))?.[1] ?? 0);
    return damaged("it is not valid JSON", new Lines(text).lineOf(offset));
  }
  if (!isRecord(data) || typeof data.version !== "number") return damaged("it has no format version");
  if (data.version > FORMAT_VERSION) {
    const message = `this baseline has format version ${data.version}, and this Aliascope reads ${FORMAT_VERSION}; upgrade Aliascope`;
    return { entries: new Map(), mistakes: [{ line: 1, column: 1, message }], isNewer: true };
  }
  if (data.version !== FORMAT_VERSION) return damaged(`there is no format version ${data.version}`);
  if (!isRecord(data.files)) return damaged("it has no `files`");
  const entries = new Map<string, Fingerprint[]>();
  for (const [name, listed] of Object.entries(data.files)) {
    if (!Array.isArray(listed) || !listed.every(isFingerprint)) {
      return damaged(
        `an entry of ${name} needs a \`rule\`, a \`code\` and a \`severity\` that is one of ${SEVERITIES.join(", ")}`,
      );
    }
    entries.set(name.normalize(), listed);
  }
  return { entries, mistakes: [], isNewer: false };
}

/** One finding a line, sorted, with no line numbers, counts or dates, so that git merges it as it does code. */
export function formatBaseline(entries: BaselineEntries): string {
  const lineOf = ({ rule, severity, method, code }: Fingerprint): string =>
    `\n      ${JSON.stringify({ method, rule, severity, code })}`;
  const blocks = [...entries]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, listed]) => `\n    ${JSON.stringify(name)}: [${listed.map(lineOf).sort().join(",")}\n    ]`);
  return `{\n  "version": ${FORMAT_VERSION},\n  "files": {${blocks.join(",")}\n  }\n}\n`;
}

function damaged(reason: string, line = 1): Omit<Baseline, "path"> {
  const remedy = "repair it, or record it afresh with `aliascope check --write-baseline` on its whole folder";
  const message = `this baseline is not heeded, since ${reason}; ${remedy}`;
  return { entries: new Map(), mistakes: [{ line, column: 1, message }], isNewer: false };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isFingerprint(value: unknown): value is Fingerprint {
  return (
    isRecord(value) &&
    typeof value.rule === "string" &&
    typeof value.code === "string" &&
    SEVERITIES.some((severity) => severity === value.severity) &&
    (value.method === undefined || typeof value.method === "string")
  );
}
