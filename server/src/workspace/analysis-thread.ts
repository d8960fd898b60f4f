// Runs analyses on a worker thread, which has a deep stack and can be replaced if it hangs or runs out of memory.

import { Worker } from "node:worker_threads";
import { WORKER_SCRIPT } from "./installation";
import type { AnswerTo, ArgumentOf, QueryName, Question, Subject, WorkerReply, WorkerRequest } from "./queries";

export interface ThreadOptions {
  readonly script: string;
  /** The interpreter recurses as deeply as the program nests and calls. Only what is used is ever allocated. */
  readonly stackMegabytes: number;
  readonly heapMegabytes: number;
  /** Most of an analysis dies with it. With room to wait for that, the collector does not copy it first. */
  readonly youngMegabytes: number;
  /** Budgets end every analysis long before this. It only keeps a fault of ours from hanging an editor or a build. */
  readonly timeLimitSeconds: number;
  /** How long unwanted work may go on. A new thread starts cold, so waiting a little is quicker than replacing it. */
  readonly graceSeconds: number;
}

const DEFAULTS: ThreadOptions = {
  script: WORKER_SCRIPT,
  stackMegabytes: 64,
  heapMegabytes: 512,
  youngMegabytes: 192,
  timeLimitSeconds: 120,
  graceSeconds: 5,
};

export interface AskOptions {
  /** Once it is aborted, the question is dropped and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** "visible" unless given. */
  readonly urgency?: Urgency;
}

/** In the order of answering: someone is waiting for it, it will appear on the screen, or it can wait. */
const URGENCIES = ["awaited", "visible", "background"] as const;
export type Urgency = (typeof URGENCIES)[number];

interface Job {
  question: Question;
  readonly urgency: Urgency;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (reason: unknown) => void;
}

export class AnalysisThread {
  private readonly options: ThreadOptions;
  private worker: Worker | null = null;
  private waiting: Job[] = [];
  private running: Job | null = null;
  private deadline: NodeJS.Timeout | undefined;
  private grace: NodeJS.Timeout | undefined;

  /** Starts at once, so that the parser loads while the caller gets ready. */
  constructor(options: Partial<ThreadOptions> = {}) {
    this.options = { ...DEFAULTS, ...options };
    this.started();
  }

  async ask<Q extends QueryName>(
    subject: Subject,
    query: Q,
    argument: ArgumentOf<Q>,
    { signal, urgency = "visible" }: AskOptions = {},
  ): Promise<AnswerTo<Q>> {
    signal?.throwIfAborted();
    let abandon = (): void => undefined;
    const answered = new Promise((resolve, reject) => {
      const job = { question: { ...subject, query, argument }, urgency, resolve, reject };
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
    if (this.running !== job) return;
    this.grace = setInterval(() => {
      // The next question about the same text needs the same work.
      if (!this.waiting.some(({ question }) => question.text === job.question.text)) this.discardWorker(reason);
    }, this.options.graceSeconds * 1000);
  }

  private runNext(): void {
    const [job] = URGENCIES.flatMap((urgency) => this.waiting.filter((waiting) => waiting.urgency === urgency));
    if (this.running !== null || job === undefined) return;
    this.waiting.splice(this.waiting.indexOf(job), 1);
    this.running = job;
    const seconds = this.options.timeLimitSeconds;
    const giveUp = (): void => this.discardWorker(new Error(`the analysis took more than ${seconds} seconds`));
    this.deadline = setTimeout(giveUp, seconds * 1000);
    this.started().postMessage(job.question satisfies WorkerRequest);
  }

  private settle(reply: WorkerReply): void {
    clearTimeout(this.deadline);
    clearInterval(this.grace);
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
    const { script, stackMegabytes, heapMegabytes, youngMegabytes } = this.options;
    const resourceLimits = {
      stackSizeMb: stackMegabytes,
      maxOldGenerationSizeMb: heapMegabytes,
      maxYoungGenerationSizeMb: youngMegabytes,
    };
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
