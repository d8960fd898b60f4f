// The editor's settings under `aliascope`. Each is a switch that is on unless it is set to false.

import type { Connection } from "vscode-languageserver";
import type { HintKind } from "../views/view-data";
import { delay } from "../workspace/waiting";

export const SETTINGS_SECTION = "aliascope";

export type Setting = "hints.enabled" | `hints.${HintKind}` | "hover.enabled" | "diagnostics.enabled" | "index.enabled";

/** How long answers wait for a client that is slow to give its settings. */
const PATIENCE_MILLISECONDS = 1000;

export class Settings {
  private section: unknown;
  private loaded: Promise<unknown> = Promise.resolve();
  private pulls = 0;

  constructor(
    private readonly connection: Connection,
    private readonly onChange: () => void,
  ) {}

  /** Waits for settings that have been asked for, so that nothing which is switched off flashes up. */
  async current(): Promise<(setting: Setting) => boolean> {
    await this.loaded;
    return (setting) => {
      const nested = setting.split(".").reduce(member, this.section);
      return (nested ?? member(this.section, setting)) !== false;
    };
  }

  /** A notification has all the settings, so one that is missing has its default. It may also have none, as a sign to ask. */
  changed(settings: unknown, canPull: boolean): void {
    const pushed = member(settings, SETTINGS_SECTION);
    if (canPull) this.pull(pushed);
    else if (settings !== null && settings !== undefined) this.replace(pushed);
  }

  /** `pushed` holds if the client has no answer. */
  pull(pushed?: unknown): void {
    if (pushed !== undefined) this.replace(pushed);
    const pull = ++this.pulls;
    const answered = this.connection.workspace.getConfiguration(SETTINGS_SECTION).then(
      (section: unknown) => {
        if (pull === this.pulls) this.replace(section ?? pushed);
      },
      (error: unknown) => this.connection.console.warn(`The editor gave no settings: ${String(error)}`),
    );
    this.loaded = Promise.race([answered, delay(PATIENCE_MILLISECONDS)]);
  }

  private replace(section: unknown): void {
    const changed = JSON.stringify(section ?? {}) !== JSON.stringify(this.section ?? {});
    this.section = section;
    if (changed) this.onChange();
  }
}

function member(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Readonly<Record<string, unknown>>)[name] : undefined;
}
