// The state of the page: which program is open, what is said of it, and what the user is being told.

import { type SavedDraft, Drafts } from "./drafts";
import type { LanguageClient } from "./language-client";
import { fragmentOf } from "./links";
import { type OpenProgram, programAt, type HistoryEntry } from "./programs";
import type { ShownRemark } from "./remarks";
import { Workbench } from "./workbench";

export interface PageNotice {
  readonly text: string;
  readonly undo?: () => void;
}

const NOT_SAVED =
  "This browser will not keep your draft: its storage is full or turned off. Share makes a link that does.";

export class Playground {
  readonly workbench: Workbench;
  /** Null in a course page, whose examples start afresh at each visit. */
  private readonly store: Drafts | null;
  program: OpenProgram = { code: "", moment: null };
  drafts: readonly SavedDraft[] = [];
  /** Null until the program has been analysed. */
  remarks: readonly ShownRemark[] | null = null;
  /** The remarks are about the text before the last edit. */
  isOutdated = false;
  notice: PageNotice | null = null;
  private isUnsaved = false;
  private openings = 0;

  constructor(
    client: LanguageClient,
    readonly isEmbedded: boolean,
    private readonly draw: () => void,
  ) {
    this.store = isEmbedded ? null : new Drafts(() => localStorage);
    this.workbench = new Workbench(client, {
      edited: (code) => this.edited(code),
      remarked: (remarks) => {
        this.remarks = remarks;
        this.isOutdated = false;
        draw();
      },
      stepped: draw,
      cleanedPaste: () => {
        this.tell({ text: "What you pasted was made plain Ruby.", undo: () => this.workbench.undo() });
      },
      failed: (text) => this.tell({ text }),
    });
    window.addEventListener("beforeunload", (event) => {
      if (this.isUnsaved) event.preventDefault();
    });
  }

  async openAddress(): Promise<void> {
    const opening = ++this.openings;
    const program = await programAt(location.hash, history.state as HistoryEntry | null, this.store);
    if (opening === this.openings) this.open(program);
  }

  /** Opens a lesson by its fragment, or a draft or an empty page by a visit. The Back button returns. */
  go(place: string | HistoryEntry): void {
    if (typeof place === "string") history.pushState(null, "", place);
    else history.pushState(place, "", location.pathname);
    void this.openAddress();
  }

  deleteDraft(): void {
    const { program, store } = this;
    if (!program.draft) return;
    store?.delete(program.draft);
    history.replaceState({ isBlank: true } satisfies HistoryEntry, "", location.pathname);
    this.open({ code: "", moment: null });
    this.tell({ text: "The draft was deleted.", undo: () => this.restore(program) });
  }

  /** Rejects with a `LinkError` if the program is too long. */
  async link(isEmbedded = false): Promise<string> {
    const fragment = await fragmentOf(this.workbench.program);
    return `${location.origin}${location.pathname}${isEmbedded ? "?embed" : ""}${fragment}`;
  }

  tell(notice: PageNotice | null): void {
    this.notice = notice;
    this.draw();
  }

  private open(program: OpenProgram): void {
    const left = this.isUnsaved ? this.program : null;
    this.program = program;
    this.drafts = this.store?.all() ?? [];
    this.remarks = null;
    this.isUnsaved = false;
    this.workbench.open(program);
    const text = program.complaint ?? (left && "Your draft was closed, and this browser could not keep it.");
    this.tell(text ? { text, undo: left ? () => this.restore(left) : undefined } : null);
  }

  private restore(program: OpenProgram): void {
    this.open({ ...program, complaint: undefined });
    this.edited(program.code);
  }

  private edited(code: string): void {
    const { lesson } = this.program;
    // A lesson's words go with the last of its lines.
    const isKept = lesson?.code.split("\n").some((line) => line.trim().length > "end".length && code.includes(line));
    this.program = { ...this.program, code, lesson: isKept ? lesson : undefined };
    this.isOutdated = true;
    this.isUnsaved = !this.save();
    this.tell(this.isUnsaved ? { text: NOT_SAVED } : null);
  }

  private save(): boolean {
    const { store, program } = this;
    if (!store) return true;
    try {
      const draft = store.save(program.code, program.lesson?.id, program.draft);
      // From here on a reload opens the draft, and not the lesson or link that it began as.
      if (draft.id !== program.draft?.id)
        history.replaceState({ draft: draft.id } satisfies HistoryEntry, "", location.pathname);
      this.program = { ...program, draft };
      this.drafts = [draft, ...this.drafts.filter(({ id }) => id !== draft.id)];
      return true;
    } catch {
      return false;
    }
  }
}
