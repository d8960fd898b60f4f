// Decides which program is open, from the address, the history and the drafts.

import type { SavedDraft, Drafts } from "./drafts";
import { type Lesson, lessonNamed, LESSONS } from "./lessons";
import { fieldsOf, LinkError, programIn, type SharedProgram } from "./links";

export interface OpenProgram extends SharedProgram {
  readonly lesson?: Lesson;
  /** Absent until a lesson, a link or an empty page is edited. */
  readonly draft?: SavedDraft;
  /** Why this is not the program that the address names. */
  readonly complaint?: string;
}

/** What an entry of the browser's history remembers. A draft stays out of the address, where it would look shared. */
export interface HistoryEntry {
  readonly draft?: string;
  readonly isBlank?: true;
}

export async function programAt(
  fragment: string,
  visit: HistoryEntry | null,
  drafts: Drafts | null,
): Promise<OpenProgram> {
  const draft = visit?.draft === undefined ? undefined : drafts?.get(visit.draft);
  if (draft) return ofDraft(draft);
  if (visit?.isBlank) return { code: "", moment: null };
  const fields = fieldsOf(fragment);
  try {
    if (fields.has("lesson")) return ofLesson(fields);
    return fields.size > 0 ? await programIn(fields) : usual(drafts);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return { ...usual(drafts), complaint: error.message };
  }
}

export function lessonFragment({ id }: Lesson, repaired = false): string {
  return `#lesson=${id}${repaired ? "&repaired" : ""}`;
}

function usual(drafts: Drafts | null): OpenProgram {
  const [latest] = drafts?.all() ?? [];
  return latest ? ofDraft(latest) : { code: LESSONS[0].code, moment: null, lesson: LESSONS[0] };
}

function ofDraft(draft: SavedDraft): OpenProgram {
  return { code: draft.code, moment: null, lesson: lessonNamed(draft.lesson), draft };
}

function ofLesson(fields: URLSearchParams): OpenProgram {
  const lesson = lessonNamed(fields.get("lesson") ?? "");
  if (!lesson) throw new LinkError("This link names a lesson that this playground does not have.");
  return { code: (fields.has("repaired") ? lesson.repaired : undefined) ?? lesson.code, moment: null, lesson };
}
