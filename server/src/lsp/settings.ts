// The editor's settings under `aliascope`. Each is a switch that is on unless it is set to false.

import { setTimeout as delay } from "node:timers/promises";
import type { Connection } from "vscode-languageserver";
import type { HintKind } from "../views/view-data";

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

  /** Takes the settings that came with a notification, if any did. */
  accept(settings: unknown): void {
    this.replace(member(settings, SETTINGS_SECTION));
  }

  pull(): void {
    const pull = ++this.pulls;
    const answered = this.connection.workspace.getConfiguration(SETTINGS_SECTION).then(
      (section: unknown) => {
        if (pull === this.pulls) this.replace(section);
      },
      (error: unknown) => this.connection.console.warn(`The editor gave no settings: ${String(error)}`),
    );
    this.loaded = Promise.race([answered, delay(PATIENCE_MILLISECONDS)]);
  }

  private replace(section: unknown): void {
    if (section === undefined || section === null) return;
    const changed = JSON.stringify(section) !== JSON.stringify(this.section ?? {});
    this.section = section;
    if (changed) this.onChange();
  }
}

function member(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Readonly<Record<string, unknown>>)[name] : undefined;
}
