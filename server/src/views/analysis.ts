// The one door to the analysis of a text. Each view is worked out when it is first asked for.

import { interpret, type Interpretation } from "../interpreter/interpret";
import { check } from "../rules/check";
import type { Finding } from "../rules/finding";
import { Lines } from "../syntax/lines";
import { LimitError, type RubyParser } from "../syntax/parser";
import type { Def, Program, Span } from "../syntax/tree";
import { diagramOf } from "./diagram";
import type { Diagram, DiagramRequest } from "./diagram-data";
import { explain } from "./explain";
import { focusAt } from "./focus";
import { highlightsAt } from "./highlights";
import { hintsOf } from "./hints";
import { hoverAt } from "./hover";
import { problemsOf } from "./problems";
import { Recording } from "./recording";
import { chooseStep, offsetOf } from "./step-choice";
import { Tags } from "./tags";
import type { Explanation, Highlights, Hint, Hover, Problem } from "./view-data";

const RECORDINGS_KEPT = 8;

export class Analysis {
  readonly lines: Lines;
  private readonly program: Program | null = null;
  private readonly failures: Problem[] = [];
  private interpretation: Interpretation | null = null;
  private readonly recordings = new Map<string, readonly [Recording, Tags]>();
  private hinted: readonly Hint[] | null = null;
  private found: readonly Finding[] | null = null;

  constructor(
    parser: RubyParser,
    readonly text: string,
  ) {
    this.lines = new Lines(text);
    try {
      this.program = parser.parse(text);
    } catch (error) {
      this.fail(error);
    }
  }

  comments(): readonly Span[] {
    return this.program?.comments ?? [];
  }

  /** With their default severities, in the order of the text. */
  findings(): readonly Finding[] {
    return (this.found ??= this.guarded([], (program) => check(this.interpreted(program))));
  }

  problems(): readonly Problem[] {
    this.findings();
    const partial = this.guarded([], (program) => problemsOf(program, this.interpreted(program).gaps, this.lines));
    return [...this.failures, ...partial];
  }

  explain(): Explanation {
    return this.guarded({ statements: [], comparisons: [] }, (program) => explain(program, this.lines));
  }

  hover(offset: number): Hover | null {
    return this.guarded(null, (program) => hoverAt(...this.recorded(program, focusAt(program, offset, true)), offset));
  }

  highlights(offset: number): Highlights | null {
    return this.guarded(null, (program) =>
      highlightsAt(...this.recorded(program, focusAt(program, offset, true)), offset),
    );
  }

  hints(): readonly Hint[] {
    return (this.hinted ??= this.guarded([], (program) => hintsOf(this.recorded(program, null)[0])));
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
      const recording = new Recording(program, this.lines, focus);
      if (!focus) this.interpretation = recording.interpretation;
      if (this.recordings.size >= RECORDINGS_KEPT) this.recordings.clear();
      this.recordings.set(key, (recorded = [recording, new Tags(recording)]));
    }
    return recorded;
  }

  private interpreted(program: Program): Interpretation {
    return (this.interpretation ??= interpret(program));
  }

  /** A fault of ours costs one view, and is reported among the problems. */
  private guarded<T>(fallback: T, view: (program: Program) => T): T {
    try {
      return this.program ? view(this.program) : fallback;
    } catch (error) {
      this.fail(error);
      return fallback;
    }
  }

  private fail(error: unknown): void {
    const reason = error instanceof Error ? error.message : String(error);
    const refused = error instanceof LimitError;
    const message = refused ? reason : `Internal error: ${reason}`;
    if (this.failures.some((failure) => failure.message === message)) return;
    this.failures.push({ kind: refused ? "limit" : "internal", span: { start: 0, end: 0 }, message });
  }
}
