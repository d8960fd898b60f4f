// What an analysis thread has been told of the project, and what it is yet to be told. It outlives the thread.

import type { ProjectFile } from "../project/project";
import type { Draft, IndexChange, Inheritance } from "./worker-messages";

export class IndexRecord {
  private readonly committed = new Map<string, Map<string, ProjectFile>>();
  private readonly staged: IndexChange[] = [];
  private readonly drafts = new Map<string, string>();
  private readonly unsent = new Set<string>();

  stage(change: IndexChange): void {
    this.staged.push(change);
  }

  commit(): void {
    for (const { index, put, remove } of this.staged.splice(0)) {
      const files = this.committed.get(index) ?? new Map<string, ProjectFile>();
      for (const path of remove) files.delete(path);
      for (const file of put) files.set(file.path, file);
      if (files.size > 0) this.committed.set(index, files);
      else this.committed.delete(index);
    }
  }

  draft({ path, text }: Draft): void {
    if (text === null) this.drafts.delete(path);
    else this.drafts.set(path, text);
    this.unsent.add(path);
  }

  /** The path of one that the thread has not seen. A question carries the text of its own path. */
  unsentDraft(ownPath: string | null): string | null {
    return [...this.unsent].find((candidate) => candidate !== ownPath) ?? null;
  }

  takeDraft(path: string): Draft {
    this.unsent.delete(path);
    return { path, text: this.drafts.get(path) ?? null };
  }

  /** Lets the file on disk stand for a text that the thread could not take in, until the next edit. */
  giveUp({ path, text }: Draft): void {
    if (text !== null && this.drafts.get(path) === text) this.draft({ path, text: null });
  }

  /** With what has taken effect so far, and all the open documents yet to be told. */
  copy(): IndexRecord {
    const copy = new IndexRecord();
    for (const [index, files] of this.committed) copy.committed.set(index, new Map(files));
    for (const [path, text] of this.drafts) copy.draft({ path, text });
    return copy;
  }

  /** Null if there is nothing to hand on. Drafts follow one by one, as any of them may be what ended the last thread. */
  bequeath(): Inheritance | null {
    for (const path of this.drafts.keys()) this.unsent.add(path);
    const committed = [...this.committed].map(([index, files]) => ({ index, put: [...files.values()], remove: [] }));
    return committed.length + this.staged.length > 0 ? { committed, staged: this.staged } : null;
  }
}
