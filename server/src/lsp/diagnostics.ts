// Pushes each document's diagnostics and status, only for the latest text.

import type { Problem } from "../views/view-data";
import { reasonOf, traceOf } from "../workspace/error-text";
import { clock } from "../workspace/host";
import { EMPTY_REPORT } from "../workspace/markdown-report";
import { ProjectSettings } from "../workspace/project-settings";
import type { FileReport } from "../workspace/queries";
import { STATUS_NOTIFICATION, type StatusParams } from "./protocol";
import type { Session } from "./session";
import type { Snapshot } from "./snapshot";
import { diagnosticsOf } from "./warnings";

export class Diagnostics {
  private readonly underWay = new Map<string, AbortController>();

  constructor(private readonly session: Session) {}

  /** Drops whatever was under way for the document. Its next edit drops this in turn. */
  refresh(document: Snapshot): void {
    this.cancel(document.uri);
    const wanted = new AbortController();
    this.underWay.set(document.uri, wanted);
    const logFailure = (error: unknown): void => this.session.connection.console.error(traceOf(error));
    // Several causes may come at once, and then all but the last are dropped before they begin.
    clock.after(0, () => void this.publish(document, wanted.signal).catch(logFailure));
  }

  cancel(uri: string): void {
    this.underWay.get(uri)?.abort();
    this.underWay.delete(uri);
  }

  cancelAll(): void {
    for (const uri of this.underWay.keys()) this.cancel(uri);
  }

  clear(uri: string): void {
    this.cancel(uri);
    this.session.configurations.use(uri, []);
    void this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** For a document that is not analysed at all. */
  decline({ uri, version }: Pick<Snapshot, "uri" | "version">, message: string): void {
    const start = { line: 0, character: 0 };
    const problems = [{ range: { start, end: start }, message }];
    void this.session.connection.sendDiagnostics({ uri, version, diagnostics: [] });
    void this.session.connection.sendNotification(STATUS_NOTIFICATION, { uri, problems } satisfies StatusParams);
  }

  private async publish(document: Snapshot, signal: AbortSignal): Promise<void> {
    const { connection, settings, faults, configurations } = this.session;
    const { uri, version } = document;
    // They are read anew each time: not every client watches files, and none watches above its folders.
    const project = new ProjectSettings();
    const report = await project.applyTo(this.reportOn(document, signal), document.text, document.path);
    const enabled = await settings.current();
    if (signal.aborted) return;

    const diagnostics = diagnosticsOf(report, document, this.session);
    const problems = report.problems.map(({ span, message }) => ({ range: document.rangeOf(span), message }));
    faults.record(document, report.problems);
    configurations.use(uri, project.found);
    for (const file of project.found) configurations.announce(file);
    await Promise.all([
      connection.sendDiagnostics({ uri, version, diagnostics: enabled("diagnostics.enabled") ? diagnostics : [] }),
      connection.sendNotification(STATUS_NOTIFICATION, { uri, problems } satisfies StatusParams),
    ]);
  }

  /** A failed analysis must still take the old warnings away, and say why there are none. */
  private async reportOn(document: Snapshot, signal: AbortSignal): Promise<FileReport> {
    try {
      return await document.ask("report", null, signal);
    } catch (error) {
      const message = `Not analysed: ${reasonOf(error)}.`;
      const problem: Problem = { kind: "internal", span: { start: 0, end: 0 }, message };
      return { ...EMPTY_REPORT, problems: [problem] };
    }
  }
}
