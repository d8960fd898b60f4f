// Finds what a change to the index has outdated, and has it redone once the typing has paused.

import { setTimeout as delay } from "node:timers/promises";
import type { Subjects } from "../project/project";
import type { IndexedPath } from "../workspace/queries";
import type { Dependence } from "./dependence";
import type { Snapshot } from "./snapshot";

/** Twice that of a document's own diagnostics, which come first. */
const TYPING_PAUSE_MILLISECONDS = 300;

/** An open document, or a closed file whose findings are on show. */
export interface Dependant {
  readonly indexPath: string | null;
  readonly dependence: Dependence;
}

export interface DependantsHost {
  all(): Dependant[];
  placeOf(indexPath: string): IndexedPath | undefined;
  /** Brings the edits into the index. */
  catchUp(editedPath: string | null): Promise<void>;
  redo(indexPaths: ReadonlySet<string>): void;
}

export class Dependants {
  private outdated = new Set<string>();
  /** The latest edit, until its pause is over. */
  private typing: object | null = null;

  constructor(private readonly host: DependantsHost) {}

  async typed(document: Pick<Snapshot, "indexPath" | "caughtUp">): Promise<void> {
    this.typing = document;
    await delay(TYPING_PAUSE_MILLISECONDS);
    // Time spent waiting for an answer is no pause.
    if (this.typing === document && (await document.caughtUp())) await delay(TYPING_PAUSE_MILLISECONDS);
    if (this.typing === document) await this.host.catchUp(document.indexPath);
    if (this.typing === document) this.typing = null;
    this.release();
  }

  /** A document's own edit is in its answers already. */
  touched(subjects: Subjects, editedPath: string | null): void {
    this.outdate((dependence, path) => path !== editedPath && dependence.isTouchedBy(subjects));
  }

  moved(): void {
    this.outdate((dependence, path) => dependence.hasMovedTo(this.host.placeOf(path)));
  }

  private outdate(isOutdated: (dependence: Dependence, path: string) => boolean): void {
    for (const { indexPath, dependence } of this.host.all()) {
      if (indexPath !== null && isOutdated(dependence, indexPath)) this.outdated.add(indexPath);
    }
    // A change and the move that it brings are redone as one.
    setImmediate(() => this.release());
  }

  private release(): void {
    const { outdated } = this;
    if (this.typing !== null || outdated.size === 0) return;
    this.outdated = new Set();
    this.host.redo(outdated);
  }
}
