// The lessons of the menu: one for each idea, from playground/lessons/, and one for each rule, from its page.

export interface Lesson {
  /** Stands in addresses, as in `#lesson=aliasing`. A rule's lesson has the rule's name. */
  readonly id: string;
  readonly group: "Ideas" | "Rules";
  readonly title: string;
  /** Markdown. */
  readonly text: string;
  readonly code: string;
  /** A rule's example without its fault. */
  readonly repaired?: string;
}

/** The build puts them in, as scripts/playground/lessons.mjs reads them. */
declare const BUILT_LESSONS: readonly [Lesson, ...Lesson[]];

export const LESSONS = BUILT_LESSONS;

export function lessonNamed(id: string | undefined): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
