// The inside of an analysis thread: does each task in turn, and keeps the analyses of the latest documents.

import { Interrupted, interruptible } from "../interpreter/state/interruption";
import type { Subjects } from "../project/project";
import type { RubyParser } from "../syntax/parser";
import { Analysis } from "../views/analysis";
import { Check } from "../views/check";
import { Indexes } from "./indexes";
import type { Packer } from "./packed-effects";
import { answer, isSamePlace, report, type IndexedPath, type TextQuestion, type QueriedText } from "./queries";
import type { Answered, Notice, Task, WorkerData, WorkerReply } from "./worker-messages";

/** Enough for the editors that fit on a screen. More would hold memory for tabs that nobody is looking at. */
const KEPT_ANALYSES = 4;

/** Gives what a worker calls with each message. Every task gets one reply, and a notice gets none. */
export function messageHandler(
  parser: RubyParser,
  { treeCharacters, stopSign }: WorkerData,
  reply: (reply: WorkerReply) => void,
  packer: Packer | null = null,
): (message: Task | Notice) => void {
  const analyst = new Analyst(parser, new Indexes(parser, treeCharacters, packer));
  const mustStop = (): boolean => Atomics.load(stopSign, 0) !== 0;
  return (message) => {
    if ("forget" in message || "inherit" in message) {
      analyst.note(message);
      return;
    }
    try {
      reply(interruptible(mustStop, () => analyst.perform(message)));
    } catch (error) {
      reply(error instanceof Interrupted ? { interrupted: true } : { error });
    }
  };
}

class Analyst {
  private readonly recent = new Map<string, { readonly analysis: Analysis; readonly place: IndexedPath | undefined }>();

  constructor(
    private readonly parser: RubyParser,
    private readonly indexes: Indexes,
  ) {}

  note(notice: Notice): void {
    if ("forget" in notice) {
      this.recent.delete(notice.forget);
      this.parser.forget();
      return;
    }
    for (const change of notice.inherit.committed) this.indexes.stage(change);
    this.indexes.commit();
    for (const change of notice.inherit.staged) this.indexes.stage(change);
  }

  perform(task: Task): Answered {
    if ("query" in task) {
      const [answer, check] = this.answer(task);
      return { answer, subjects: task.wantsSubjects ? check.subjects() : undefined };
    }
    if ("reports" in task) return { answer: task.reports.map((subject) => report(this.checkOf(subject))) };
    if ("outline" in task) return { answer: task.outline.map((file) => this.indexes.outline(file)) };
    if ("draft" in task) return this.changed(this.indexes.draft(task.draft), task.draft.path);
    if ("commit" in task) return this.changed(this.indexes.commit(), null);
    if ("newEffects" in task) return { answer: this.indexes.newEffects() };
    if ("recallEffects" in task) this.indexes.recallEffects(task.recallEffects);
    else this.indexes.stage(task.stage);
    return { answer: null };
  }

  private answer(question: TextQuestion): [answer: unknown, Check] {
    if (question.key === undefined && question.query === "report") {
      const check = this.checkOf(question);
      return [report(check), check];
    }
    const analysis = this.analysisOf(question);
    return [answer(question, analysis, this.parserFor(question)), analysis];
  }

  private parserFor({ isTemplate, place }: QueriedText): RubyParser {
    return isTemplate ? this.parser.forTemplates : this.parser.for(place?.path ?? "");
  }

  private checkOf(subject: QueriedText): Check {
    return Check.of(this.parserFor(subject), subject.text, this.indexes.whereabouts(subject.place));
  }

  /** Even an analysis whose answers still hold may keep hold of an old file, and follow it for its next answer. */
  private changed(subjects: Subjects, editedPath: string | null): Answered {
    for (const [key, { place }] of this.recent) {
      if (subjects.length > 0 && place && place.path !== editedPath) this.recent.delete(key);
    }
    return { answer: null, subjects };
  }

  private analysisOf(subject: QueriedText): Analysis {
    const { key, text, place } = subject;
    const kept = key === undefined ? undefined : this.recent.get(key);
    const isCurrent = kept?.analysis.text === text && isSamePlace(kept.place, place);
    const analysis = isCurrent
      ? kept.analysis
      : new Analysis(this.parserFor(subject), text, this.indexes.whereabouts(place));
    if (key === undefined) return analysis;
    this.recent.delete(key);
    this.recent.set(key, { analysis, place });
    for (const oldest of [...this.recent.keys()].slice(0, -KEPT_ANALYSES)) this.recent.delete(oldest);
    return analysis;
  }
}
