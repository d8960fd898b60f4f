// The analysis threads of one command. More are started only once it is known how much work the cache has left.

import { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { heapMegabytesFor } from "../../server/src/workspace/index-members";
import { threadsWorthStarting, tuneCompiler } from "./engine";

const MOST_THREADS = 64;

/** Up to this much code, each file is parsed once. With what is found out about them, its trees take 80 MB. */
const TREE_CHARACTERS = 6_000_000;

export class Threads {
  /** The first starts at once, so that its parser loads while the files are being found. */
  private readonly all: [AnalysisThread, ...AnalysisThread[]] = [
    new AnalysisThread({ treeCharacters: TREE_CHARACTERS }),
  ];

  /** `jobs` is the number that the user has asked for. */
  constructor(private readonly jobs?: number) {}

  get first(): AnalysisThread {
    return this.all[0];
  }

  /** For an index of this size. */
  makeRoomFor(bytes: number, files: number): void {
    for (const thread of this.all) thread.reserve(heapMegabytesFor(bytes, files));
  }

  /** At least one, and always the same ones first. */
  enoughFor(bytes: number, files: number): AnalysisThread[] {
    tuneCompiler(bytes);
    const count = Math.max(1, Math.min(this.jobs ?? threadsWorthStarting(bytes), files, MOST_THREADS));
    while (this.all.length < count) this.all.push(new AnalysisThread(this.first.options));
    return this.all.slice(0, count);
  }

  stop(): void {
    for (const thread of this.all) thread.stop();
  }
}
