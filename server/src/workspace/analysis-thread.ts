// Runs analyses on a worker thread, which has a deep stack and can be replaced if it hangs or runs out of memory.

import type { Subjects } from "../project/project";
import { batchesOf } from "./batches";
import { clock, workers } from "./host";
import type { HostTimer, HostWorker, WorkerLimits } from "./host/contract";
import { IndexRecord } from "./index-record";
import type { PackedEffects } from "./packed-effects";
import type { QueryAnswer, ArgumentOf, QueryName, FileReport, QueriedText } from "./queries";
import { afterRunningFor } from "./waiting";
import { type Answered, type Draft, type FileText, type IndexChange } from "./worker-messages";
import type { OutlineResult, Task, WorkerReply, WorkerSettings } from "./worker-messages";

export interface ThreadOptions extends WorkerSettings, WorkerLimits {
  /** Budgets end every analysis long before this. It only keeps a fault of ours from hanging an editor or a build. */
  readonly timeLimitSeconds: number;
  /** How long unwanted work may go on where it cannot be interrupted, as in a parse. Then the thread is replaced. */
  readonly graceSeconds: number;
  /** A question that has run this long is too slow for other work to wait for. */
  readonly slowSeconds: number;
}

const DEFAULTS: ThreadOptions = {
  stackMegabytes: 64,
  heapMegabytes: 512,
  youngMegabytes: 192,
  timeLimitSeconds: 120,
  graceSeconds: 5,
  slowSeconds: 1,
  treeCharacters: 2_000_000,
  givesWay: false,
};

export interface AskOptions {
  /** Once it is aborted, the question is dropped and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** "visible" unless given. */
  readonly urgency?: Urgency;
  /** Told what the answer depends on, before any later change to the index takes effect. */
  readonly onAsked?: (asked: Subjects) => void;
  /** Told when it has proved slow, and work on something else is waiting. */
  readonly onHoldingUp?: () => void;
}

/** In the order of answering: someone is waiting for it, it will appear on the screen, or it can wait. */
const URGENCIES = ["awaited", "visible", "background"] as const;
export type Urgency = (typeof URGENCIES)[number];

/** A hover waits for at most one such batch, which costs far less than the hover itself. */
const STAGED_CHARACTERS = 500_000;

/** A growing index gets a new worker only this often. */
const HEAP_STEP_MEGABYTES = 256;

export class OutOfMemory extends Error {}

interface Job {
  task: Task;
  readonly urgency: Urgency;
  readonly onHoldingUp?: () => void;
  isAbandoned?: boolean;
  isSlow?: boolean;
  /** It has given way once, and never does again, so that it ends however many questions come. */
  hasGivenWay?: boolean;
  readonly resolve: (reply: Answered) => void;
  readonly reject: (reason: unknown) => void;
}

export class AnalysisThread {
  /** Told of each change to an index as it takes effect, with the path of the open document that made it, if any. */
  onTouched: (touched: Subjects, editedPath: string | null) => void = () => undefined;
  options: ThreadOptions;
  private isOutgrown = false;
  private worker: HostWorker | null = null;
  private waiting: Job[] = [];
  private running: Job | null = null;
  private lastUpdate: Promise<unknown> = Promise.resolve();
  /** Those that watch the running job. */
  private readonly timers: HostTimer[] = [];
  private isTyping = false;
  private readonly stopSign = workers.sharedNumber();
  private readonly stopping = new AbortController();

  /** Starts at once, so that the parser loads while the caller gets ready. */
  constructor(
    options: Partial<ThreadOptions> = {},
    private readonly record = new IndexRecord(),
  ) {
    this.options = { ...DEFAULTS, ...options };
    this.started();
  }

  /** Another thread that starts from the same index. */
  twin(options: Partial<ThreadOptions>): AnalysisThread {
    this.stopping.signal.throwIfAborted();
    return new AnalysisThread({ ...this.options, ...options }, this.record.copy());
  }

  async ask<Q extends QueryName>(
    subject: QueriedText,
    query: Q,
    argument: ArgumentOf<Q>,
    options: AskOptions = {},
  ): Promise<QueryAnswer<Q>> {
    const question = { ...subject, query, argument, wantsSubjects: options.onAsked !== undefined };
    const { answer } = await this.run(question, options, ({ subjects = [] }) => options.onAsked?.(subjects));
    return answer as QueryAnswer<Q>;
  }

  /** For texts that nobody is editing. */
  async reports(subjects: readonly QueriedText[]): Promise<FileReport[]> {
    return (await this.run({ reports: subjects }, {})).answer as FileReport[];
  }

  async outline(files: readonly FileText[], options: AskOptions = {}): Promise<OutlineResult[]> {
    return (await this.run({ outline: files }, options)).answer as OutlineResult[];
  }

  /** Effects from an earlier run. A thread that takes over does without them. */
  async recallEffects(effects: PackedEffects): Promise<void> {
    await this.run({ recallEffects: effects }, {});
  }

  /** Those that have been worked out since `recallEffects`. */
  async newEffects(): Promise<PackedEffects> {
    return (await this.run({ newEffects: true }, {})).answer as PackedEffects;
  }

  /** The files are handed over between questions, and take effect all at once. Gives what they touched. */
  update({ index, put, remove }: IndexChange): Promise<Subjects> {
    const batches = batchesOf(put, ({ text }) => text.length, STAGED_CHARACTERS);
    const stages = [{ index, put: [], remove }, ...batches.map((batch) => ({ index, put: batch, remove: [] }))];
    const updated = this.lastUpdate.then(async () => {
      for (const stage of stages) await this.feed({ stage }, () => this.record.stage(stage));
      const committed = await this.feed({ commit: true }, ({ subjects = [] }) => {
        this.record.commit();
        this.onTouched(subjects, null);
      });
      return committed.subjects ?? [];
    });
    this.lastUpdate = updated.catch(() => undefined);
    return updated;
  }

  /** It costs nothing until another file is asked about, or an index is updated. */
  draft(draft: Draft): void {
    this.record.draft(draft);
  }

  /** Makes room for a larger index. A worker's heap cannot grow, so a new one takes over before the next task. */
  reserve(heapMegabytes: number): void {
    if (heapMegabytes <= this.options.heapMegabytes) return;
    this.options = {
      ...this.options,
      heapMegabytes: Math.ceil(heapMegabytes / HEAP_STEP_MEGABYTES) * HEAP_STEP_MEGABYTES,
    };
    this.isOutgrown = true;
  }

  /** While the user types, work that can wait takes in no other document's edit. */
  setTyping(isTyping: boolean): void {
    this.isTyping = isTyping;
    this.runNext();
  }

  /** Questions about the document that are still waiting are answered, and leave nothing behind either. */
  forget(key: string): void {
    for (const job of this.running ? [this.running, ...this.waiting] : this.waiting) {
      if ("query" in job.task && job.task.key === key) job.task = { ...job.task, key: undefined };
    }
    this.worker?.post({ forget: key });
  }

  /** For good: a caller that tried again would start a thread that nobody ends, and keep the process alive. */
  stop(): void {
    const reason = new Error("the analysis was stopped");
    this.stopping.abort(reason);
    for (const job of this.waiting.splice(0)) job.reject(reason);
    this.discardWorker(reason);
  }

  /** Kept trees may have filled the heap, and the thread that takes over has none. */
  private feed(task: Task, accept: (reply: Answered) => void): Promise<Answered> {
    const attempt = (): Promise<Answered> => this.run(task, { urgency: "background" }, accept);
    return attempt().catch((error: unknown) => {
      if (error instanceof OutOfMemory) return attempt();
      throw error;
    });
  }

  /** `accept` is called before the next task begins. */
  private async run(
    task: Task,
    { signal, urgency = "visible", onHoldingUp }: AskOptions,
    accept?: (reply: Answered) => void,
  ): Promise<Answered> {
    this.stopping.signal.throwIfAborted();
    signal?.throwIfAborted();
    let abandon = (): void => undefined;
    const answered = new Promise<Answered>((fulfil, reject) => {
      const resolve = (reply: Answered): void => {
        accept?.(reply);
        fulfil(reply);
      };
      const job = { task, urgency, onHoldingUp, resolve, reject };
      abandon = () => this.abandon(job, signal?.reason);
      this.waiting.push(job);
      this.runNext();
    });
    signal?.addEventListener("abort", abandon);
    try {
      return await answered;
    } finally {
      signal?.removeEventListener("abort", abandon);
    }
  }

  private abandon(job: Job, reason: unknown): void {
    job.reject(reason);
    this.waiting = this.waiting.filter((other) => other !== job);
    if (this.running !== job) return;
    job.isAbandoned = true;
    const giveUp = (): void => {
      if (!this.isNeededNext(job)) this.discardWorker(reason);
    };
    this.timers.push(clock.every(this.options.graceSeconds * 1000, giveUp));
    this.runNext();
  }

  /** The next question about the same text needs the same work. */
  private isNeededNext(running: Job): boolean {
    return this.waiting.some((job) => askAboutOneText(job, running));
  }

  private mustGiveWay(running: Job, next: Job): boolean {
    if (running.isAbandoned && !this.isNeededNext(running)) return true;
    return running.urgency === "background" && next.urgency === "awaited" && !running.hasGivenWay;
  }

  private runNext(): void {
    const [first] = URGENCIES.flatMap((urgency) => this.waiting.filter((waiting) => waiting.urgency === urgency));
    if (first === undefined) return;
    if (this.running !== null) {
      const { running } = this;
      if (this.mustGiveWay(running, first)) Atomics.store(this.stopSign, 0, 1);
      const isWanted = !running.isAbandoned || this.isNeededNext(running);
      if (running.isSlow && isWanted && !this.waiting.every((job) => askAboutOneText(job, running)))
        running.onHoldingUp?.();
      return;
    }
    const worker = this.started();
    const due = this.draftDueBefore(first.task);
    if (due !== null && first.urgency === "background" && this.isTyping) return;
    const job = due === null ? first : this.draftJob(due, first.urgency);
    this.waiting = this.waiting.filter((other) => other !== job);
    this.running = job;
    this.watch(job);
    Atomics.store(this.stopSign, 0, 0);
    worker.post(job.task);
  }

  private watch(job: Job): void {
    const { timeLimitSeconds, slowSeconds } = this.options;
    const giveUp = (): void => this.discardWorker(new Error(`the analysis took more than ${timeLimitSeconds} seconds`));
    const provedSlow = (): void => {
      job.isSlow = true;
      this.runNext();
    };
    this.timers.push(afterRunningFor(timeLimitSeconds, giveUp));
    if (job.onHoldingUp) this.timers.push(afterRunningFor(slowSeconds, provedSlow));
  }

  /** The path of an edit that the thread has to take in first. */
  private draftDueBefore(task: Task): string | null {
    const place = "query" in task ? task.place : undefined;
    return place || "commit" in task ? this.record.unsentDraft(place?.path ?? null) : null;
  }

  private draftJob(path: string, urgency: Urgency): Job {
    const draft = this.record.takeDraft(path);
    return {
      task: { draft },
      urgency,
      resolve: ({ subjects = [] }) => this.onTouched(subjects, path),
      reject: () => this.record.giveUp(draft),
    };
  }

  private settle(reply: WorkerReply): void {
    for (const timer of this.timers.splice(0)) timer.cancel();
    if ("error" in reply) this.running?.reject(reply.error);
    else if (!("interrupted" in reply)) this.running?.resolve(reply);
    else if (this.running && !this.running.isAbandoned) {
      this.running.hasGivenWay = true;
      this.running.isSlow = false;
      this.waiting.unshift(this.running);
    }
    this.running = null;
    this.runNext();
  }

  private discardWorker(error: unknown): void {
    this.worker?.end();
    this.worker = null;
    this.settle({ error });
  }

  private started(): HostWorker {
    if (this.worker !== null && !this.isOutgrown) return this.worker;
    this.worker?.end();
    this.isOutgrown = false;
    const { heapMegabytes, treeCharacters, givesWay } = this.options;
    const outOfMemory = (): Error => new OutOfMemory(`the analysis needs more than ${heapMegabytes} MB of memory`);
    // Without shared memory a worker gets a copy, which would tell it to stop for ever.
    Atomics.store(this.stopSign, 0, 0);
    this.worker = workers.start(
      this.options,
      { treeCharacters, givesWay, stopSign: this.stopSign },
      {
        replied: (reply) => this.settle(reply),
        died: (reason) => this.discardWorker(reason === "out of memory" ? outOfMemory() : reason),
      },
    );
    const inherit = this.record.bequeath();
    if (inherit) this.worker.post({ inherit });
    return this.worker;
  }
}

function askAboutOneText({ task: a }: Job, { task: b }: Job): boolean {
  return "query" in a && "query" in b && a.text === b.text;
}
