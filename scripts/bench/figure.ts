// One row of the benchmark's output, and the statistics behind it.

export interface Figure {
  readonly label: string;
  /** Absent where nothing could be measured. */
  readonly ratio?: number;
  /** The most that the ratio should be. */
  readonly target?: number;
  /** The measurements that the ratio was made from. */
  readonly detail: string;
}

/** By nearest rank. */
export function percentile(samples: readonly number[], percent: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1];
}

export const median = (samples: readonly number[]): number => percentile(samples, 50);

export const seconds = (amount: number): string => `${amount.toFixed(2)} s`;
export const milliseconds = (amount: number): string => `${amount.toFixed(amount < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
export const count = (amount: number): string => amount.toLocaleString("en");

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
