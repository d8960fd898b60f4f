// Work that catches up with changes: one round at a time, and another whenever more has changed meanwhile.

import { delay } from "./waiting";

export class SerialWork {
  private isDue = false;
  private running: Promise<void> | null = null;

  /** Each round waits `gatherMilliseconds` first, for changes that come in bursts. */
  constructor(
    private readonly round: () => Promise<void>,
    private readonly onFailure: (error: unknown) => void,
    private readonly gatherMilliseconds = 0,
  ) {}

  request(): void {
    this.isDue = true;
    this.running ??= this.run();
  }

  /** Waits until no round is under way or due. */
  async settled(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.isDue) {
      await delay(this.gatherMilliseconds);
      this.isDue = false;
      await this.round().catch(this.onFailure);
    }
    this.running = null;
  }
}
