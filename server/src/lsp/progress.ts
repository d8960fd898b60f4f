// Shows the progress of work on many files, in an editor that can, and lets the user cancel it.

import type { CancellationToken, Connection, ProgressToken, WorkDoneProgressReporter } from "vscode-languageserver";
import type { Progress } from "../workspace/indexing-round";

/** The request that asked for the work. Cancelling it cancels the work. */
export interface ProgressRequest {
  readonly workDoneToken: ProgressToken | undefined;
  readonly cancellation: CancellationToken;
}

export class ShownProgress implements Progress {
  private readonly wanted = new AbortController();
  readonly signal = this.wanted.signal;
  /** The work does not wait for the editor to agree to show it. */
  private readonly reporter: Promise<WorkDoneProgressReporter | null>;
  private percentage = -1;

  constructor(connection: Connection, title: string, request?: ProgressRequest) {
    if (request) this.cancelOn(request.cancellation);
    this.reporter = this.create(connection, request?.workDoneToken).catch(() => null);
    void this.reporter.then((reporter) => reporter?.begin(title, 0, undefined, true));
  }

  report(done: number, total: number): void {
    const percentage = Math.floor((100 * done) / total);
    if (percentage === this.percentage) return;
    this.percentage = percentage;
    const message = `${done.toLocaleString("en")} of ${total.toLocaleString("en")} files`;
    void this.reporter.then((reporter) => reporter?.report(percentage, message));
  }

  end(): void {
    void this.reporter.then((reporter) => reporter?.done());
  }

  private async create({ window }: Connection, given: ProgressToken | undefined): Promise<WorkDoneProgressReporter> {
    if (given !== undefined) return window.attachWorkDoneProgress(given);
    const reporter = await window.createWorkDoneProgress();
    this.cancelOn(reporter.token);
    return reporter;
  }

  private cancelOn(token: CancellationToken): void {
    if (token.isCancellationRequested) this.wanted.abort();
    else token.onCancellationRequested(() => this.wanted.abort());
  }
}
