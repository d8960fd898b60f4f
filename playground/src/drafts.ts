// What the user has typed, kept in the browser. Editing a lesson or a link starts a new draft, so none replaces another.

export interface SavedDraft {
  readonly id: string;
  readonly code: string;
  /** The lesson that it began as. */
  readonly lesson?: string;
  readonly savedAt: number;
}

/** The number is the format's version. Each draft has a key of its own, so that two tabs never write the same list. */
const KEY_PREFIX = "aliascope.draft.1.";

export class Drafts {
  /** Where storage is forbidden, even naming `localStorage` throws. */
  constructor(private readonly storage: () => Storage) {}

  /** The latest first. What cannot be read is left as it is. */
  all(): SavedDraft[] {
    try {
      const ids = Object.keys(this.storage()).filter((key) => key.startsWith(KEY_PREFIX));
      return ids.flatMap((key) => this.get(key.slice(KEY_PREFIX.length)) ?? []).sort((a, b) => b.savedAt - a.savedAt);
    } catch {
      return [];
    }
  }

  get(id: string): SavedDraft | undefined {
    try {
      const { code, lesson, savedAt } = JSON.parse(
        this.storage().getItem(KEY_PREFIX + id) ?? "",
      ) as Partial<SavedDraft>;
      return typeof code === "string" && typeof savedAt === "number" ? { id, code, lesson, savedAt } : undefined;
    } catch {
      return undefined;
    }
  }

  /** Saves over `previous`, unless another tab has changed that since. Throws if the browser refuses. */
  save(code: string, lesson: string | undefined, previous: SavedDraft | undefined): SavedDraft {
    const isOurs = previous !== undefined && this.get(previous.id)?.code === previous.code;
    const id = isOurs ? previous.id : crypto.getRandomValues(new Uint32Array(2)).join("-");
    const savedAt = Date.now();
    this.storage().setItem(KEY_PREFIX + id, JSON.stringify({ code, lesson, savedAt }));
    return { id, code, lesson, savedAt };
  }

  delete({ id }: SavedDraft): void {
    this.storage().removeItem(KEY_PREFIX + id);
  }
}
