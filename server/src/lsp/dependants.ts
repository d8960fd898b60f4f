// Finds what a change to the index has outdated, and has it redone once the typing has stopped.

import type { Subjects } from "../project/project";
import { clock } from "../workspace/host";
import type { IndexedPath } from "../workspace/queries";
import type { Dependence } from "./dependence";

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
  /** Stands for the latest edit, until it has reached the index. */
  private typing: object | null = null;

  constructor(private readonly host: DependantsHost) {}

  /** Nothing is redone from now until `resume`. */
  hold(): void {
    this.typing = {};
  }

  async resume(editedPath: string | null): Promise<void> {
    const { typing } = this;
    await this.host.catchUp(editedPath);
    if (this.typing === typing) this.typing = null;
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
    clock.after(0, () => this.release());
  }

  private release(): void {
    const { outdated } = this;
    if (this.typing !== null || outdated.size === 0) return;
    this.outdated = new Set();
    this.host.redo(outdated);
  }
}
