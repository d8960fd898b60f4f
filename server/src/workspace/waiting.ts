// Ways to wait, on the host's clock.

import { clock } from "./host";
import type { HostTimer } from "./host/contract";

const TICK_SECONDS = 1;

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => clock.after(milliseconds, resolve));
}

/**
 * Counts only the time in which the process runs. After Ctrl+Z or a laptop's sleep an ordinary timer is overdue, and
 * fires at once; of a timer that repeats, only one tick is.
 */
export function afterRunningFor(seconds: number, action: () => void): HostTimer {
  const tick = Math.min(TICK_SECONDS, seconds / 4);
  let ticksLeft = Math.ceil(seconds / tick);
  const timer = clock.every(tick * 1000, () => {
    if (--ticksLeft > 0) return;
    timer.cancel();
    action();
  });
  return timer;
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}
