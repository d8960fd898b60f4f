// Tells when the user has stopped typing. Nothing that can wait is done between keystrokes.

import { delay } from "../workspace/waiting";
import type { Snapshot } from "./snapshot";

/** Longer than the gap between keystrokes, and too short to feel. */
const PAUSE_MILLISECONDS = 150;

/** Other documents must not wait for all the answers about a slow one. */
const MOST_WAIT_MILLISECONDS = 2000;

export interface TypingListener {
  began(): void;
  /** Time for the edited documents' own diagnostics. */
  paused(edited: readonly Snapshot[]): void;
  /** The pause has lasted as long again. Time for the files that depend on them. */
  rested(last: Snapshot): void;
}

export class Typing {
  private readonly edited = new Map<string, Snapshot>();
  private latest: Snapshot | null = null;

  constructor(private readonly listener: TypingListener) {}

  async typed(document: Snapshot): Promise<void> {
    this.edited.set(document.uri, document);
    this.latest = document;
    this.listener.began();
    await delay(PAUSE_MILLISECONDS);
    if (this.latest !== document) return;
    // Time spent waiting for an answer is no pause. Taken for one, each slow answer would make the next one slow.
    if (await Promise.race([document.caughtUp(), delay(MOST_WAIT_MILLISECONDS)])) await delay(PAUSE_MILLISECONDS);
    if (this.latest !== document) return;

    const stillOpen = [...this.edited.values()].filter(({ signal }) => !signal.aborted);
    this.edited.clear();
    this.listener.paused(stillOpen);
    await delay(PAUSE_MILLISECONDS);
    if (this.latest === document) this.listener.rested(document);
  }
}
