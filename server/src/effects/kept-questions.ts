// To tell that a method's effects still hold after an edit, all that it asked about its surroundings is asked again. An
// edit that leaves the classes and their members as they were changes none of those answers, so they are kept.

import type { Project, ProjectFile } from "../project/project";
import { shapeOf } from "../project/shape";
import type { AnsweredQuestions } from "./answered-questions";

/** Each half-typed name leaves an answer behind. */
const MAX_KEPT = 20_000;

interface KeptQuestions {
  readonly shapeRevision: number;
  readonly editedShape: string;
  readonly questions: AnsweredQuestions;
}

/** Only for the file that was edited last. */
const kept = new WeakMap<Project, KeptQuestions>();

/** Those of an earlier version of `edited` if they still hold, and otherwise `fresh`, which is kept in their place. */
export function questionsAcrossEdits(
  project: Project,
  edited: ProjectFile,
  fresh: AnsweredQuestions,
): AnsweredQuestions {
  const { shapeRevision } = project;
  const editedShape = shapeOf(edited);
  const last = kept.get(project);
  if (last?.shapeRevision === shapeRevision && last.editedShape === editedShape && last.questions.size <= MAX_KEPT)
    return last.questions;
  kept.set(project, { shapeRevision, editedShape, questions: fresh });
  return fresh;
}
