// Answers each question about a method's surroundings once. Every call in every method asks one, so they are found by
// the names in them, with no key to build.

import type { Answers, SharedAnswer } from "../project/answers";
import { hashOf } from "../project/hash";
import type { Hierarchy } from "../project/hierarchy";
import type { ProjectFile } from "../project/project";
import { answer, type Question } from "./surroundings";

export interface AnsweredQuestion {
  readonly question: Question;
  readonly value: unknown;
  readonly hash: number;
}

/** By the name of the class that a question is about, if any, and then by that of the method, field or constant. */
type QuestionTable = Map<string, Map<string, SharedAnswer<AnsweredQuestion>[]>>;

export class AnsweredQuestions {
  /** How many it has answered. */
  size = 0;
  /** By the path of the file that asks, where that matters. */
  private readonly tables = new Map<string | null, QuestionTable>();

  constructor(
    private readonly answers: Answers,
    private readonly hierarchy: Hierarchy,
  ) {}

  of(file: ProjectFile, question: Question): SharedAnswer<AnsweredQuestion> {
    const subject = question[1];
    const asker = question[0] === "constant" || file.outline.isScript ? file.path : null;
    const className = typeof subject === "object" ? subject.name : "";
    const name = question[0] === "namesakes" ? question[1] : question[2];
    let table = this.tables.get(asker);
    if (!table) this.tables.set(asker, (table = new Map() as QuestionTable));
    let byName = table.get(className);
    if (!byName) table.set(className, (byName = new Map<string, SharedAnswer<AnsweredQuestion>[]>()));
    const similar = byName.get(name);
    let known = similar?.find(({ value }) => isSameQuestion(value.question, question));
    if (!known) {
      known = this.answers.workOut(() => {
        const value = answer(this.hierarchy, file, question);
        return { question, value, hash: hashOf(JSON.stringify(value)) };
      });
      byName.set(name, similar ? similar.concat(known) : [known]);
      this.size++;
    }
    return known;
  }
}

/** For two that have the same names in them. */
function isSameQuestion(a: Question, b: Question): boolean {
  const isSameSubject = typeof a[1] === "object" && typeof b[1] === "object" ? a[1].side === b[1].side : a[1] === b[1];
  return a[0] === b[0] && isSameSubject && a[3] === b[3];
}
