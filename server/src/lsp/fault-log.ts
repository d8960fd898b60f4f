// Logs the faults of our own that the analysis caught, each once for a version of a document.

import type { RemoteConsole } from "vscode-languageserver";
import type { Problem } from "../views/view-data";
import type { Snapshot } from "./snapshot";

export class FaultLog {
  private readonly logged = new WeakMap<Snapshot, Set<string>>();

  constructor(private readonly log: Pick<RemoteConsole, "error">) {}

  record(document: Snapshot, problems: readonly Problem[]): void {
    const logged = this.logged.get(document) ?? new Set();
    this.logged.set(document, logged);
    for (const { kind, message } of problems) {
      if (kind !== "internal" || logged.has(message)) continue;
      logged.add(message);
      this.log.error(`${document.uri}: ${message}`);
    }
  }

  /** A view that fails answers with nothing, and leaves the reason among the document's problems. */
  async inspect(document: Snapshot, answer: unknown): Promise<void> {
    if (answer !== null && !(Array.isArray(answer) && answer.length === 0)) return;
    // The diagnostics will bring the reason. Asking sooner would run the rules between keystrokes.
    if (!this.logged.has(document)) return;
    // If this question fails too, so do the diagnostics, which say why.
    const problems = await document.ask("problems", null, document.signal).catch(() => []);
    this.record(document, problems);
  }
}
