// Answers about a project that several analyses share. Each remembers what it asked the index, and whoever uses an
// answer depends on all of that too.

/** A subject of the index, or an answer. Together they form a graph, which each analysis walks once. */
interface Dependency {
  /** Null for an answer. */
  readonly subject: string | null;
  readonly used: readonly Dependency[];
  /** The last analysis that was told of it, and so of all that it used. */
  toldTo: symbol | null;
}

export interface SharedAnswer<T> extends Dependency {
  readonly value: T;
}

/** An analysis, which wants to know the subjects behind the answers that it gets. */
export interface Asker {
  readonly id: symbol;
  dependOn(subject: string): void;
}

const NOTHING: readonly Dependency[] = [];

export class Answers {
  private readonly known = new Map<string, SharedAnswer<unknown>>();
  private readonly subjects = new Map<string, Dependency>();
  /** What the computations under way have used so far, the innermost last. */
  private readonly used: Dependency[] = [];

  ask(subject: string): void {
    let asked = this.subjects.get(subject);
    if (!asked) this.subjects.set(subject, (asked = { subject, used: NOTHING, toldTo: null }));
    this.used.push(asked);
  }

  /** Works it out the first time. Nothing is kept of a computation that throws. */
  once<T>(key: string, compute: () => T): T {
    let answer = this.known.get(key);
    if (!answer) this.known.set(key, (answer = this.workOut(compute)));
    return this.use(answer) as T;
  }

  /** For a caller that keeps the answer itself, and calls `use` each time that it is wanted. */
  workOut<T>(compute: () => T): SharedAnswer<T> {
    const start = this.used.length;
    try {
      const value = compute();
      return { subject: null, used: distinct(this.used.slice(start)), toldTo: null, value };
    } finally {
      this.used.length = start;
    }
  }

  use<T>(answer: SharedAnswer<T>): T {
    this.used.push(answer);
    return answer.value;
  }

  /** Tells the asker the subjects behind all that the computation used, whether or not it ends well. */
  askedBy<T>(asker: Asker, compute: () => T): T {
    const { used } = this;
    const start = used.length;
    try {
      return compute();
    } finally {
      for (let next; used.length > start && (next = used.pop());) {
        if (next.toldTo === asker.id) continue;
        next.toldTo = asker.id;
        if (next.subject !== null) asker.dependOn(next.subject);
        for (const inner of next.used) if (inner.toldTo !== asker.id) used.push(inner);
      }
    }
  }
}

/** A few repeats cost less than a set does. */
function distinct(dependencies: Dependency[]): Dependency[] {
  return dependencies.length > 8 ? [...new Set(dependencies)] : dependencies;
}
