// Picks the step that a diagram request means.

import type { Lines } from "../syntax/lines";
import type { Node, Program, Span } from "../syntax/tree";
import { partsAround } from "./ancestry";
import type { DiagramRequest } from "./diagram-data";
import type { Recording } from "./recording";
import { whyUnreached } from "./step-notes";
import type { RecordedStep } from "./steps";

export interface ChosenStep {
  readonly step: RecordedStep;
  /** Why it is not on the line that was asked for. */
  readonly note: string | null;
}

/** A place in the code that the request is about. */
export function offsetOf(request: DiagramRequest, program: Program, lines: Lines): number {
  switch (request.at) {
    case "step":
      return program.definitions[request.run - 1]?.start ?? -1;
    case "end":
      return program.tags ? program.start : -1;
    case "line":
      return placeOnLine(program, lines, lines.startOf(request.line));
    case "offset":
      return placeOnLine(program, lines, request.offset);
  }
}

/** The indent before a `def`, and a comment after its `end`, count as part of it. */
function placeOnLine({ definitions }: Program, lines: Lines, offset: number): number {
  const line = lines.lineOf(offset);
  const touching = definitions.filter(({ start, end }) => start <= lines.endOf(line) && end >= lines.startOf(line));
  return touching.some(({ start, end }) => start <= offset && offset <= end) ? offset : (touching[0]?.start ?? offset);
}

export function chooseStep(recording: Recording, request: DiagramRequest): ChosenStep | null {
  switch (request.at) {
    case "step": {
      const steps = recording.runs.findLast(({ index }) => index === request.run)?.steps ?? [];
      const step = steps[Math.max(0, Math.min(request.index, steps.length - 1))];
      return step ? { step, note: null } : null;
    }
    case "end": {
      // All of a template is its first method.
      const first = recording.runs.find(({ index }) => index === (recording.program.tags ? 1 : 0));
      const isOutermost = (it: RecordedStep): boolean =>
        it.activation === first?.root || it === recording.steps.halt?.error;
      const step = first?.steps.findLast(isOutermost) ?? first?.steps.at(-1);
      return step ? { step, note: null } : null;
    }
    case "line":
      return onLine(recording, recording.lines.startOf(request.line), true);
    case "offset":
      return onLine(recording, request.offset, false);
  }
}

/** A line that raises shows its error, and one that is never reached says why. */
function onLine(recording: Recording, offset: number, wholeLine: boolean): ChosenStep | null {
  const { lines, steps } = recording;
  const step = atOffset(recording, offset, wholeLine);
  const line = lines.lineOf(offset);
  const statement = statementStarting(recording, line);
  const isOnLine = !!step && (lines.lineOf(step.span.start) === line || lines.lineOf(step.span.end) === line);
  // A line that only opens a branch belongs with that branch, not with the end of the one above.
  const opensBranch =
    !isOnLine && line < lines.count && /^\s*(when|in|else|begin|rescue|ensure)\b/.test(lines.textOf(line));
  if (opensBranch && !lines.textOf(line).includes(" then ")) return onLine(recording, lines.startOf(line + 1), true);
  const def = recording.program.definitions.find(({ start }) => lines.lineOf(start) === line);
  const isUnentered =
    def && !steps.begun.has(def.scope) && !def.scope.broken && recording.interpretation.gaps.length === 0;
  if (step && isUnentered) return { step, note: `No call gets into \`${def.name}\`.` };
  const errors = (statement && lines.lineOf(statement.end) === line && steps.raisedWithin.get(statement)) || [];
  const error =
    errors.find((it) => it === steps.halt?.error) ?? (isOnLine ? undefined : recording.preferred(errors).at(-1));
  if (error) {
    const inside = lines.lineOf(error.span.start) === line ? null : `Line ${line} gets no further than this.`;
    return { step: error, note: inside };
  }
  return step && { step, note: statement && !isOnLine && !def ? whyUnreached(recording, statement) : null };
}

/** The statement with which the line opens. A `def` has steps of its own only when it is called. */
function statementStarting({ program, lines }: Recording, line: number): Node | undefined {
  const start = lines.startOf(line) + lines.textOf(line).search(/\S|$/);
  const parts = partsAround(program, { start, end: start + 1 });
  const statement = parts.find(
    (part, at) => part.start === start && part.kind !== "sequence" && parts[at - 1]?.kind === "sequence",
  );
  return statement?.kind === "block" ||
    statement?.kind === "def" ||
    statement?.kind === "alias" ||
    statement?.kind === "undef"
    ? undefined
    : statement;
}

/** After the statement at the offset; or, between statements, after the one before. */
function atOffset(recording: Recording, offset: number, wholeLine: boolean): RecordedStep | null {
  const { lines } = recording;
  const line = lines.lineOf(offset);
  const [lineStart, lineEnd] = [lines.startOf(line), lines.endOf(line)];
  const steps = recording.runs.flatMap((run) => run.steps);
  const holds = ({ span }: RecordedStep): boolean => span.start <= offset && offset <= span.end;
  const isOnLine = ({ span }: RecordedStep): boolean => span.start >= lineStart && span.end <= lineEnd;
  const endsOnLine = steps.filter(({ span, statement }) => statement && span.end > lineStart && span.end <= lineEnd);
  const startsOnLine = steps.filter(({ span }) => span.start >= lineStart && span.start <= lineEnd);
  const chosen =
    (wholeLine
      ? undefined
      : least(
          steps.filter((step) => step.statement && holds(step) && isOnLine(step)),
          size,
        )) ??
    least(endsOnLine.filter(isOnLine), ({ start, end }) => start - end * recording.program.text.length) ??
    least(endsOnLine, ({ start, end }) => start - end * recording.program.text.length) ??
    least(startsOnLine, (span) => -size(span)) ??
    between(steps, offset);
  if (!chosen) return null;
  const visits = recording.preferred(steps.filter(({ span }) => span === chosen.span));
  return visits.findLast(({ error }) => !error || error.isSure) ?? visits.at(-1) ?? null;
}

/** On a blank line, a comment, or the middle of a long statement. */
function between(steps: readonly RecordedStep[], offset: number): RecordedStep | undefined {
  const around = least(
    steps.filter(({ span }) => span.start <= offset && offset <= span.end),
    size,
  );
  const inside = steps.filter(
    ({ span, statement }) => statement && span.end <= offset && span.start >= (around?.span.start ?? 0),
  );
  const scopes = inside.filter(({ activation: { scope } }) => scope.kind === "program" || scope.end >= offset);
  return least(scopes, ({ end }) => -end) ?? around ?? least(steps, ({ start }) => Math.abs(start - offset));
}

function size({ start, end }: Span): number {
  return end - start;
}

function least(steps: readonly RecordedStep[], measure: (span: Span) => number): RecordedStep | undefined {
  return steps.reduce<RecordedStep | undefined>(
    (best, step) => (!best || measure(step.span) < measure(best.span) ? step : best),
    undefined,
  );
}
