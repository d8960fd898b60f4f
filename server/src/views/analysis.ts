// The one door to the analysis of a text. Each view is worked out when it is first asked for.

import type { Whereabouts } from "../project/neighbours";
import type { RubyParser } from "../syntax/parser";
import type { Def, Program, Span } from "../syntax/tree";
import { Check } from "./check";
import { diagramOf } from "./diagram";
import type { Diagram, DiagramRequest } from "./diagram-data";
import { explain } from "./explain";
import { focusAt, focusOn } from "./focus";
import { highlightsAt } from "./highlights";
import { hintsOf } from "./hints";
import { hoverAt } from "./hover";
import { Recording } from "./recording";
import { chooseStep, offsetOf } from "./step-choice";
import { Tags } from "./tags";
import type { Explanation, Highlights, Hint, Hover } from "./view-data";

const RECORDINGS_KEPT = 8;

export class Analysis extends Check {
  private readonly recordings = new Map<string, readonly [Recording, Tags]>();

  constructor(parser: RubyParser, text: string, whereabouts: Whereabouts | null = null) {
    super(text, () => parser.parse(text), whereabouts);
  }

  explain(): Explanation {
    return this.guarded({ statements: [], comparisons: [] }, (program) =>
      explain(program, this.lines, this.neighbours),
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
    return this.guarded([], (program) => hintsOf(this.recorded(program, range && focusOn(program, shown))[0], shown));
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

  private recorded(program: Program, focus: readonly Def[] | null): readonly [Recording, Tags] {
    const key = focus?.map(({ start }) => start).join() ?? "whole";
    let recorded = this.recordings.get(key);
    if (!recorded) {
      const recording = new Recording(program, this.lines, focus, this.neighbours);
      if (this.recordings.size >= RECORDINGS_KEPT) this.recordings.clear();
      this.recordings.set(key, (recorded = [recording, new Tags(recording)]));
    }
    return recorded;
  }
}
