// One round of indexing: its progress, and the two ways in which it can be cut short.

/** Fewer are done before anyone could read of it. */
export const FILES_WORTH_PROGRESS = 100;

export interface Progress {
  /** Aborted when the user cancels. */
  readonly signal: AbortSignal;
  report(done: number, total: number): void;
  end(): void;
}

export class IndexingRound {
  private readonly wanted = new AbortController();
  readonly signal = this.wanted.signal;
  private progress: Progress | null = null;

  constructor(private readonly beginProgress: () => Progress) {}

  /** It was stopped for the sake of another round, and not by the user. */
  get isOvertaken(): boolean {
    return this.signal.aborted && this.progress?.signal.aborted !== true;
  }

  overtake(): void {
    this.wanted.abort();
  }

  showProgress(): void {
    if (this.progress) return;
    this.progress = this.beginProgress();
    this.progress.signal.addEventListener("abort", () => this.wanted.abort());
  }

  /** Gives what to call as more of the files are done. */
  count(total: number): (files: number) => void {
    if (total >= FILES_WORTH_PROGRESS) this.showProgress();
    let done = 0;
    return (files) => this.progress?.report((done += files), total);
  }

  end(): void {
    this.progress?.end();
  }
}
