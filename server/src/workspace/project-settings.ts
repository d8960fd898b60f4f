// The two files in which a project says what it wants reported: .aliascope.yml and the baseline.

import { BASELINE_FILE, Baselines, withoutBaselined } from "./baseline";
import { CONFIGURATION_FILES, Configurations, withConfiguredSeverities, type Configuration } from "./configuration";
import { path } from "./host";
import type { FileReport } from "./queries";

export const SETTINGS_FILES = [...CONFIGURATION_FILES, BASELINE_FILE];

export type SettingsFile = Pick<Configuration, "path" | "mistakes">;

/** It reads each folder once, so an instance sees no later change. It serves a search as its configurations. */
export class ProjectSettings extends Configurations {
  /** Every file that it has come upon. */
  readonly found = new Set<SettingsFile>();
  private readonly baselines = new Baselines();

  override async governing(folder: string): Promise<Configuration | null> {
    const configuration = await super.governing(folder);
    if (configuration) this.found.add(configuration);
    return configuration;
  }

  /** Reads both files of an absolute folder, if it has not yet. */
  async load(folder: string): Promise<void> {
    const [baseline] = await Promise.all([this.baselines.governing(folder), this.governing(folder)]);
    if (baseline) this.found.add(baseline);
  }

  /** The report on a text as the project wants it. `file` is null for a text that is not on disk. */
  async applyTo(pending: Promise<FileReport>, text: string, file: string | null): Promise<FileReport> {
    if (file === null) return pending;
    const folder = path.dirname(file);
    const [report] = await Promise.all([pending, this.load(folder)]);
    const [configuration, baseline] = await Promise.all([this.governing(folder), this.baselines.governing(folder)]);
    if (configuration?.exclude.match(file, "file") === true) return { ...report, findings: [], mistakes: [] };
    const unknown = withoutBaselined(report.findings, text, baseline, file);
    return { ...report, findings: withConfiguredSeverities(unknown, configuration, file) };
  }
}
