// Lets whoever waits for an analysis end it early, when it is no longer wanted or something more urgent has come.

/** It passes through every guard, so that nothing half done is kept or reported. */
export class Interrupted extends Error {}

let mustStop: (() => boolean) | null = null;

/** Runs `work`, which throws `Interrupted` soon after `condition` has become true. */
export function interruptible<T>(condition: () => boolean, work: () => T): T {
  const outer = mustStop;
  mustStop = condition;
  try {
    return work();
  } finally {
    mustStop = outer;
  }
}

/** To be called wherever work can be dropped: before each statement, and each rule. */
export function stopIfAsked(): void {
  if (mustStop?.()) throw new Interrupted();
}
