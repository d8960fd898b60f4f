// Finds what a change to the index has outdated, and has it redone once the typing has paused.

import type { Subjects } from "../project/project";
import type { Place } from "../workspace/queries";
import type { Dependence } from "./dependence";

/** Twice that of a document's own diagnostics, which come first. */
const TYPING_PAUSE_MILLISECONDS = 300;

/** An open document, or a closed file whose findings are on show. */
export interface Dependant {
  readonly indexPath: string | null;
  readonly dependence: Dependence;
}

export interface DependantsHost {
  all(): Dependant[];
  placeOf(indexPath: string): Place | undefined;
  /** Brings the edits into the index. */
  catchUp(editedPath: string): Promise<void>;
  redo(indexPaths: ReadonlySet<string>): void;
}

export class Dependants {
  private outdated = new Set<string>();
  private typing: NodeJS.Timeout | undefined;

  constructor(private readonly host: DependantsHost) {}

  typed(indexPath: string): void {
    clearTimeout(this.typing);
    const typing = setTimeout(() => {
      void this.host.catchUp(indexPath).then(() => {
        if (this.typing === typing) this.typing = undefined;
        this.release();
      });
    }, TYPING_PAUSE_MILLISECONDS);
    this.typing = typing;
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
    if (this.typing !== undefined || outdated.size === 0) return;
    this.outdated = new Set();
    this.host.redo(outdated);
  }
}
