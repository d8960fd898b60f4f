// Asks one thread for reports. Those that are wanted at one time go together, since a message costs more than a short file.

import { OutOfMemory, type AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { batchesOf, togetherOrAlone } from "../../server/src/workspace/batches";
import type { FileReport, QueriedText } from "../../server/src/workspace/queries";

/** A longer file goes alone, and has the thread's time limit to itself. */
const BATCH_CHARACTERS = 200_000;

interface ReportRequest {
  readonly subject: QueriedText;
  readonly settle: (report: Promise<FileReport>) => void;
}

export class Reporter {
  private readonly requests: ReportRequest[] = [];

  constructor(private readonly thread: Pick<AnalysisThread, "ask" | "reports">) {}

  reportOn(subject: QueriedText): Promise<FileReport> {
    if (this.requests.length === 0) setImmediate(() => this.sendAll());
    return new Promise((settle) => this.requests.push({ subject, settle }));
  }

  private sendAll(): void {
    for (const batch of batchesOf(this.requests.splice(0), ({ subject }) => subject.text.length, BATCH_CHARACTERS)) {
      const subjects = batch.map(({ subject }) => subject);
      const reports = togetherOrAlone(
        subjects,
        (some) => this.thread.reports(some),
        (subject) => this.alone(subject),
      );
      reports.forEach((report, position) => batch[position]?.settle(report));
    }
  }

  private alone(subject: QueriedText): Promise<FileReport> {
    const ask = (): Promise<FileReport> => this.thread.ask(subject, "report", null);
    return ask().catch((error: unknown) => {
      // The trees of other files may have taken the room, and a new thread has none.
      if (error instanceof OutOfMemory && subject.place) return ask();
      throw error;
    });
  }
}
