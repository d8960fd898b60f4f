// Pushes each document's diagnostics and status, once typing pauses and only for the latest text.

import { setTimeout as delay } from "node:timers/promises";
import type { Connection } from "vscode-languageserver";
import type { Problem } from "../views/view-data";
import { reasonOf, traceOf } from "../workspace/error-text";
import type { FileReport } from "../workspace/queries";
import { ConfigurationDiagnostics } from "./configuration-diagnostics";
import type { FaultLog } from "./fault-log";
import type { Folders } from "./folders";
import { STATUS_NOTIFICATION, type StatusParams } from "./protocol";
import type { Settings } from "./settings";
import type { Snapshot } from "./snapshot";
import { configuredReport, diagnosticsOf } from "./warnings";

/** Longer than the gap between keystrokes, and too short to feel. */
const TYPING_PAUSE_MILLISECONDS = 150;

export class Diagnostics {
  private readonly cancellers = new Map<string, () => void>();
  private readonly configurations: ConfigurationDiagnostics;

  constructor(
    private readonly connection: Connection,
    private readonly settings: Settings,
    private readonly faults: FaultLog,
    private readonly folders: Folders,
  ) {
    this.configurations = new ConfigurationDiagnostics(connection);
  }

  /** Drops whatever was planned or under way for the document. */
  schedule(document: Snapshot, when: "now" | "after a pause"): void {
    this.cancel(document.uri);
    const wanted = new AbortController();
    const publish = async (): Promise<void> => {
      // Time spent waiting for an answer is no pause. Taken for one, each slow answer would make the next one slow.
      if (when === "after a pause" && (await document.caughtUp())) await delay(TYPING_PAUSE_MILLISECONDS);
      await this.publish(document, wanted.signal);
    };
    const logFailure = (error: unknown): void => this.connection.console.error(traceOf(error));
    const timer = setTimeout(() => void publish().catch(logFailure), when === "now" ? 0 : TYPING_PAUSE_MILLISECONDS);
    this.cancellers.set(document.uri, () => {
      clearTimeout(timer);
      wanted.abort();
    });
  }

  clear(uri: string): void {
    this.cancel(uri);
    this.configurations.update(uri, null);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  cancelAll(): void {
    for (const uri of this.cancellers.keys()) this.cancel(uri);
  }

  private cancel(uri: string): void {
    this.cancellers.get(uri)?.();
    this.cancellers.delete(uri);
  }

  private async publish(document: Snapshot, signal: AbortSignal): Promise<void> {
    const { uri, version } = document;
    const report = await configuredReport(document.path, this.reportOn(document, signal));
    const enabled = await this.settings.current();
    if (signal.aborted) return;

    const diagnostics = diagnosticsOf(report, document, this.folders);
    const problems = report.problems.map(({ span, message }) => ({ range: document.rangeOf(span), message }));
    this.faults.record(document, report.problems);
    this.configurations.update(uri, report.configuration);
    await Promise.all([
      this.connection.sendDiagnostics({ uri, version, diagnostics: enabled("diagnostics.enabled") ? diagnostics : [] }),
      this.connection.sendNotification(STATUS_NOTIFICATION, { uri, problems } satisfies StatusParams),
    ]);
  }

  /** A failed analysis must still take the old warnings away, and say why there are none. */
  private async reportOn(document: Snapshot, signal: AbortSignal): Promise<FileReport> {
    try {
      return await document.ask("report", null, signal);
    } catch (error) {
      const message = `Not analysed: ${reasonOf(error)}.`;
      const problem: Problem = { kind: "internal", span: { start: 0, end: 0 }, message };
      return { findings: [], problems: [problem], mistakes: [] };
    }
  }
}
