// Asks one thread for reports. Those that are wanted at one time go together, since a message costs more than a short file.

import type { Subjects } from "../../server/src/project/project";
import { OutOfMemory, type AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { batchesOf } from "../../server/src/workspace/batches";
import type { FileReport, QueriedText } from "../../server/src/workspace/queries";

/** A longer file goes alone, and has the thread's time limit to itself. */
const BATCH_CHARACTERS = 200_000;

interface Request {
  readonly subject: QueriedText;
  readonly settle: (report: FileReport | Promise<FileReport>) => void;
}

export class Reporter {
  private readonly requests: Request[] = [];

  constructor(private readonly thread: Pick<AnalysisThread, "ask" | "reports">) {}

  reportOn(subject: QueriedText, onAsked?: (asked: Subjects) => void): Promise<FileReport> {
    if (onAsked) return this.alone(subject, onAsked);
    if (this.requests.length === 0) setImmediate(() => this.sendAll());
    return new Promise((settle) => this.requests.push({ subject, settle }));
  }

  private sendAll(): void {
    const batches = batchesOf(this.requests.splice(0), ({ subject }) => subject.text.length, BATCH_CHARACTERS);
    for (const batch of batches) void this.send(batch);
  }

  /** If a batch ends the thread, its files are tried one at a time, to tell which of them did. */
  private async send(batch: readonly Request[]): Promise<void> {
    const subjects = batch.map(({ subject }) => subject);
    const reports = batch.length > 1 ? await this.thread.reports(subjects).catch(() => []) : [];
    batch.forEach(({ subject, settle }, position) => settle(reports[position] ?? this.alone(subject)));
  }

  private alone(subject: QueriedText, onAsked?: (asked: Subjects) => void): Promise<FileReport> {
    const ask = (): Promise<FileReport> => this.thread.ask(subject, "report", null, { onAsked });
    return ask().catch((error: unknown) => {
      // The trees of other files may have taken the room, and a new thread has none.
      if (error instanceof OutOfMemory && subject.place) return ask();
      throw error;
    });
  }
}
