// A thread that only outlines files, so that no hover waits for it. It exists while there is work for it.

import { AnalysisThread, type AskOptions, type ThreadOptions } from "./analysis-thread";
import { clock } from "./host";
import type { HostTimer } from "./host/contract";
import type { Outliner } from "./indexer";
import type { FileText, OutlineResult } from "./worker-messages";

/** It keeps no tree, and none outlives its own file. */
const OPTIONS: Partial<ThreadOptions> = { treeCharacters: 0, youngMegabytes: 48, timeLimitSeconds: 60, givesWay: true };

/** Saves come in runs, and a new thread starts cold. */
const IDLE_SECONDS = 5;

export class IndexingThread implements Outliner {
  private thread: AnalysisThread | null = null;
  private unanswered = 0;
  private idle: HostTimer | undefined;

  async outline(files: readonly FileText[], options?: AskOptions): Promise<OutlineResult[]> {
    this.idle?.cancel();
    this.unanswered++;
    try {
      return await (this.thread ??= new AnalysisThread(OPTIONS)).outline(files, options);
    } finally {
      if (--this.unanswered === 0) this.idle = clock.after(IDLE_SECONDS * 1000, () => this.end());
    }
  }

  end(): void {
    this.idle?.cancel();
    this.thread?.stop();
    this.thread = null;
  }
}
