// The editor's analysis threads: one for all documents, and a second for those that turn out to be slow, so that they
// hold up no others. Both are told of every change to the index.

import type { Subjects } from "../project/project";
import type { AnalysisThread, AskOptions } from "./analysis-thread";
import { clock } from "./host";
import type { HostTimer } from "./host/contract";
import type { QueryAnswer, ArgumentOf, QueriedText, QueryName } from "./queries";
import { MAIN_INDEX, type Draft, type IndexChange } from "./worker-messages";

/** The second thread has a copy of the whole index, which is not kept for a document that nobody asks about. */
const IDLE_SECONDS = 60;

interface Unanswered {
  readonly name: string;
  readonly moved: AbortController;
}

export class AnalysisLanes {
  /** Each thread tells of a change as it takes it in, so an answer from the index as it was before is always redone. */
  onTouched: AnalysisThread["onTouched"] = () => undefined;
  private slowLane: AnalysisThread | null = null;
  private readonly slowNames = new Set<string>();
  private readonly inFastLane = new Set<Unanswered>();
  private readonly uncommitted = new Set<IndexChange>();
  private inSlowLane = 0;
  private idle: HostTimer | undefined;

  constructor(private readonly fastLane: AnalysisThread) {
    fastLane.onTouched = (touched, editedPath) => this.onTouched(touched, editedPath);
  }

  async ask<Q extends QueryName>(
    subject: QueriedText,
    query: Q,
    argument: ArgumentOf<Q>,
    options: AskOptions = {},
  ): Promise<QueryAnswer<Q>> {
    const name = subject.key ?? subject.place?.path ?? subject.text;
    if (!this.slowNames.has(name)) {
      const question = { name, moved: new AbortController() };
      const signal = AbortSignal.any([question.moved.signal, ...(options.signal ? [options.signal] : [])]);
      this.inFastLane.add(question);
      try {
        return await this.fastLane.ask(subject, query, argument, {
          ...options,
          signal,
          onHoldingUp: () => this.move(name),
        });
      } catch (error) {
        if (!question.moved.signal.aborted) throw error;
      } finally {
        this.inFastLane.delete(question);
      }
    }
    this.idle?.cancel();
    this.inSlowLane++;
    try {
      return await this.openSlowLane().ask(subject, query, argument, options);
    } finally {
      if (--this.inSlowLane === 0) this.idle = clock.after(IDLE_SECONDS * 1000, () => this.closeSlowLane());
    }
  }

  /** Waits only for the fast lane. */
  async update(change: IndexChange): Promise<Subjects> {
    this.updateSlowLane(change);
    this.uncommitted.add(change);
    try {
      return await this.fastLane.update(change);
    } finally {
      this.uncommitted.delete(change);
    }
  }

  /** Brings the edits of the open documents into the index now, rather than before the next question. */
  async sendDrafts(): Promise<void> {
    await this.update({ index: MAIN_INDEX, put: [], remove: [] });
  }

  draft(draft: Draft): void {
    for (const lane of this.lanes) lane.draft(draft);
  }

  reserve(heapMegabytes: number): void {
    for (const lane of this.lanes) lane.reserve(heapMegabytes);
  }

  setTyping(isTyping: boolean): void {
    for (const lane of this.lanes) lane.setTyping(isTyping);
  }

  forget(key: string): void {
    this.slowNames.delete(key);
    for (const lane of this.lanes) lane.forget(key);
  }

  stop(): void {
    this.fastLane.stop();
    this.closeSlowLane();
  }

  private get lanes(): AnalysisThread[] {
    return this.slowLane ? [this.fastLane, this.slowLane] : [this.fastLane];
  }

  private move(name: string): void {
    this.slowNames.add(name);
    for (const question of this.inFastLane) if (question.name === name) question.moved.abort();
  }

  private openSlowLane(): AnalysisThread {
    if (this.slowLane) return this.slowLane;
    this.slowLane = this.fastLane.twin({ givesWay: true });
    this.slowLane.onTouched = this.fastLane.onTouched;
    for (const change of this.uncommitted) this.updateSlowLane(change);
    return this.slowLane;
  }

  /** A thread that has missed a change is of no more use. */
  private updateSlowLane(change: IndexChange): void {
    const lane = this.slowLane;
    lane?.update(change).catch(() => {
      if (this.slowLane === lane) this.closeSlowLane();
    });
  }

  private closeSlowLane(): void {
    this.idle?.cancel();
    this.slowLane?.stop();
    this.slowLane = null;
    this.slowNames.clear();
  }
}
