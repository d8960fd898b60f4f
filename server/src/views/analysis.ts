// The one door to the analysis of a text. Each view is worked out when it is first asked for.

import { effectsFor } from "../effects/project-effects";
import { stateNamed } from "../effects/reverse-index";
import { stopIfAsked } from "../interpreter/state/interruption";
import type { Whereabouts } from "../project/neighbours";
import type { RubyParser } from "../syntax/parser";
import type { Def, Program, Span } from "../syntax/tree";
import { Check } from "./check";
import { diagramOf } from "./diagram";
import type { Diagram, DiagramRequest } from "./diagram-data";
import { changesReport, methodReports, stateAt } from "./effects-report";
import { explain } from "./explain";
import { focusAt, focusOn } from "./focus";
import { highlightsAt } from "./highlights";
import { hintsOf } from "./hints";
import { hoverAt } from "./hover";
import { momentOfFinding } from "./links";
import { Recording } from "./recording";
import { chooseStep, offsetOf } from "./step-choice";
import { Tags } from "./tags";
import type { ChangesReport, DiagramLink, Explanation, Highlights, Hint, Hover, MethodReport } from "./view-data";

const RECORDINGS_KEPT = 8;

export class Analysis extends Check {
  private readonly recordings = new Map<string, readonly [Recording, Tags]>();

  constructor(parser: RubyParser, text: string, whereabouts: Whereabouts | null = null) {
    super(text, () => parser.parse(text), whereabouts);
  }

  explain(): Explanation {
    return this.guarded<Explanation>(
      { statements: [], comparisons: [], output: { text: "", complete: false } },
      (program) => explain(program, this.lines, this.neighbours),
    );
  }

  hover(offset: number): Hover | null {
    return this.guarded(null, (program) => hoverAt(...this.recorded(program, focusAt(program, offset, true)), offset));
  }

  highlights(offset: number): Highlights | null {
    return this.guarded(null, (program) =>
      highlightsAt(...this.recorded(program, focusAt(program, offset, true)), offset),
    );
  }

  /** Those of the lines that `range` touches, or else of the whole text. */
  hints(range: Span | null = null): readonly Hint[] {
    const { lines } = this;
    const { start, end } = range ?? { start: 0, end: this.text.length };
    const shown = { start: lines.startOf(lines.lineOf(start)), end: lines.endOf(lines.lineOf(end)) };
    return this.guarded([], (program) => hintsOf(...this.recorded(program, range && focusOn(program, shown)), shown));
  }

  /** Unlike `problems`, this needs no evaluation. */
  hasSyntaxError(): boolean {
    return this.guarded(false, ({ errors }) => errors.length > 0);
  }

  diagram(request: DiagramRequest): Diagram | null {
    return this.guarded(null, (program) => {
      const [recording, tags] = this.recorded(program, focusAt(program, offsetOf(request, program, this.lines), false));
      const step = chooseStep(recording, request);
      return step && diagramOf(recording, tags, step);
    });
  }

  /** Null where the finding is not at `offset` any more, or its line has no step. */
  momentOf({ rule, offset }: { readonly rule: string; readonly offset: number }): DiagramLink | null {
    const finding = this.findings().find((it) => it.rule === rule && it.span.start === offset);
    return this.guarded(null, (program) => {
      const [recording, tags] = this.recorded(program, focusAt(program, offset, false));
      const linked = finding && momentOfFinding(recording, finding);
      if (!linked) return null;
      const { step, objects } = linked;
      const request = { at: "step", run: step.run.index, index: step.index } as const;
      return { request, objects: objects.map((object) => tags.of(step.run, object).key) };
    });
  }

  effects(): readonly MethodReport[] {
    return this.guarded([], (program) => methodReports(effectsFor(program, this.neighbours, stopIfAsked), this.lines));
  }

  /** For a name such as `Cart#@items`, or for the one at an offset. Null where the project has no such state. */
  changes(name: string | number): ChangesReport | null {
    return this.guarded(null, (program) => {
      const project = effectsFor(program, this.neighbours, stopIfAsked);
      const state = typeof name === "string" ? stateNamed(project, name) : stateAt(project, name);
      return state && changesReport(project, state, this.lines);
    });
  }

  private recorded(program: Program, focus: readonly Def[] | null): readonly [Recording, Tags] {
    const key = focus?.map(({ start }) => start).join() ?? "whole";
    let recorded = this.recordings.get(key);
    if (!recorded) {
      const recording = new Recording(program, this.lines, focus, this.neighbours);
      const fault = recording.interpretation.gaps.find((gap) => gap.fault)?.fault;
      // The run for findings has no observer, and so would not meet a fault in ours.
      if (fault) this.fail(fault);
      if (this.recordings.size >= RECORDINGS_KEPT) this.recordings.clear();
      this.recordings.set(key, (recorded = [recording, new Tags(recording)]));
    }
    return recorded;
  }
}
