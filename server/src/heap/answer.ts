// Three-valued answers: `yes` and `no` hold on every run that gets here.

export type Answer = "yes" | "no" | "maybe";

export function answer(holds: boolean): Answer {
  return holds ? "yes" : "no";
}

export function negate(it: Answer): Answer {
  return it === "maybe" ? it : answer(it === "no");
}

/** The answer over two paths. */
export function merge(a: Answer, b: Answer): Answer {
  return a === b ? a : "maybe";
}

export function mergeAll(answers: readonly Answer[]): Answer {
  return answers.length === 0 ? "maybe" : answers.reduce(merge);
}

export function both(a: Answer, b: Answer): Answer {
  return a === "no" || b === "no" ? "no" : merge(a, b);
}
