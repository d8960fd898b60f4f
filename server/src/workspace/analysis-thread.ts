// Runs analyses on a worker thread, which has a deep stack and can be replaced if it hangs or runs out of memory.

import { Worker } from "node:worker_threads";
import { WORKER_SCRIPT } from "./installation";
import type { AnswerTo, ArgumentOf, QueryName, Question, Subject, WorkerReply, WorkerRequest } from "./queries";

export interface ThreadOptions {
  readonly script: string;
  /** The interpreter recurses as deeply as the program nests and calls. Only what is used is ever allocated. */
  readonly stackMegabytes: number;
  readonly heapMegabytes: number;
  /** Budgets end every analysis long before this. It only keeps a fault of ours from hanging an editor or a build. */
  readonly timeLimitSeconds: number;
  /** How long unwanted work may go on. A new thread starts cold, so waiting a little is quicker than replacing it. */
  readonly graceSeconds: number;
}

const DEFAULTS: ThreadOptions = {
  script: WORKER_SCRIPT,
  stackMegabytes: 64,
  heapMegabytes: 512,
  timeLimitSeconds: 120,
  graceSeconds: 2,
};

export interface AskOptions {
  /** Once it is aborted, the question is dropped and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Nobody is waiting for it, so other questions go first. */
  readonly background?: boolean;
}

interface Job {
  question: Question;
  readonly background: boolean;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (reason: unknown) => void;
}

export class AnalysisThread {
  private readonly options: ThreadOptions;
  private worker: Worker | null = null;
  private waiting: Job[] = [];
  private running: Job | null = null;
  private deadline: NodeJS.Timeout | undefined;

  /** Starts at once, so that the parser loads while the caller gets ready. */
  constructor(options: Partial<ThreadOptions> = {}) {
    this.options = { ...DEFAULTS, ...options };
    this.started();
  }

  async ask<Q extends QueryName>(
    subject: Subject,
    query: Q,
    argument: ArgumentOf<Q>,
    { signal, background = false }: AskOptions = {},
  ): Promise<AnswerTo<Q>> {
    signal?.throwIfAborted();
    let abandon = (): void => undefined;
    const answered = new Promise((resolve, reject) => {
      const job = { question: { ...subject, query, argument }, background, resolve, reject };
      abandon = () => this.abandon(job, signal?.reason);
      this.waiting.push(job);
      this.runNext();
    });
    signal?.addEventListener("abort", abandon);
    try {
      return (await answered) as AnswerTo<Q>;
    } finally {
      signal?.removeEventListener("abort", abandon);
    }
  }

  /** Questions about the document that are still waiting are answered, and leave nothing behind either. */
  forget(key: string): void {
    for (const job of this.waiting) if (job.question.key === key) job.question = { ...job.question, key: undefined };
    this.worker?.postMessage({ forget: key } satisfies WorkerRequest);
  }

  stop(): void {
    const reason = new Error("the analysis was stopped");
    for (const job of this.waiting.splice(0)) job.reject(reason);
    this.discardWorker(reason);
  }

  private abandon(job: Job, reason: unknown): void {
    job.reject(reason);
    this.waiting = this.waiting.filter((other) => other !== job);
    if (this.running === job) this.allow(this.options.graceSeconds);
  }

  private runNext(): void {
    const job = this.waiting.find(({ background }) => !background) ?? this.waiting[0];
    if (this.running !== null || job === undefined) return;
    this.waiting.splice(this.waiting.indexOf(job), 1);
    this.running = job;
    this.allow(this.options.timeLimitSeconds);
    this.started().postMessage(job.question satisfies WorkerRequest);
  }

  private allow(seconds: number): void {
    clearTimeout(this.deadline);
    const giveUp = (): void => this.discardWorker(new Error(`the analysis took more than ${seconds} seconds`));
    this.deadline = setTimeout(giveUp, seconds * 1000);
  }

  private settle(reply: WorkerReply): void {
    clearTimeout(this.deadline);
    if ("error" in reply) this.running?.reject(reply.error);
    else this.running?.resolve(reply.answer);
    this.running = null;
    this.runNext();
  }

  private discardWorker(error: unknown): void {
    void this.worker?.terminate();
    this.worker = null;
    this.settle({ error });
  }

  private started(): Worker {
    if (this.worker !== null) return this.worker;
    const { script, stackMegabytes, heapMegabytes } = this.options;
    const resourceLimits = { stackSizeMb: stackMegabytes, maxOldGenerationSizeMb: heapMegabytes };
    // Standard output belongs to the protocol or the report.
    const worker = new Worker(script, { resourceLimits, stdout: true });
    worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    worker.on("message", (reply: WorkerReply) => {
      if (this.worker === worker) this.settle(reply);
    });
    worker.on("error", (error: NodeJS.ErrnoException) => {
      const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      const reason = outOfMemory ? new Error(`the analysis needs more than ${heapMegabytes} MB of memory`) : error;
      if (this.worker === worker) this.discardWorker(reason);
    });
    worker.on("exit", () => {
      if (this.worker === worker) this.discardWorker(new Error("the analysis ended unexpectedly"));
    });
    return (this.worker = worker);
  }
}
