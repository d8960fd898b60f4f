// Answers about a project that several analyses share. Each remembers what it asked the index, and whoever uses an
// answer depends on all of that too.

export interface Dependencies {
  readonly subjects: Set<string>;
  readonly used: Set<Dependencies>;
}

export function noDependencies(): Dependencies {
  return { subjects: new Set(), used: new Set() };
}

export class Answers {
  private readonly known = new Map<string, Dependencies & { readonly value: unknown }>();
  private current = noDependencies();

  ask(subject: string): void {
    this.current.subjects.add(subject);
  }

  /** Works it out the first time. Nothing is kept of a computation that throws. */
  once<T>(key: string, compute: () => T): T {
    let answer = this.known.get(key);
    if (!answer) {
      const dependencies = noDependencies();
      answer = { value: this.recordedIn(dependencies, compute), ...dependencies };
      this.known.set(key, answer);
    }
    this.current.used.add(answer);
    return answer.value as T;
  }

  recordedIn<T>(dependencies: Dependencies, compute: () => T): T {
    const outer = this.current;
    this.current = dependencies;
    try {
      return compute();
    } finally {
      this.current = outer;
    }
  }
}

/** Those of `root` and of all that it used, except for the answers in `told`, to which it adds. */
export function* subjectsOf(root: Dependencies, told: Set<Dependencies>): Iterable<string> {
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield* next.subjects;
    for (const used of next.used) {
      if (!told.has(used)) pending.push(used);
      told.add(used);
    }
  }
}
