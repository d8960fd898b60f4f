// Waits on a condition, so that a slow machine makes a test slower and never makes it fail.

import { setTimeout } from "node:timers/promises";

export const PATIENCE_MILLISECONDS = 60_000;

/** Repeats `attempt` until it stops throwing. If it never does, its last error is the test's. */
export async function eventually<T>(attempt: () => T | PromiseLike<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (true) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
