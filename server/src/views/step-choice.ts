// Picks the step that a diagram request means.

import type { Lines } from "../syntax/lines";
import type { Program, Span } from "../syntax/tree";
import type { DiagramRequest } from "./diagram-data";
import type { Recording, RecordedStep } from "./recording";

/** A place in the code that the request is about. */
export function offsetOf(request: DiagramRequest, program: Program, lines: Lines): number {
  switch (request.at) {
    case "step":
      return program.definitions[request.run - 1]?.start ?? -1;
    case "end":
      return -1;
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

export function chooseStep(recording: Recording, request: DiagramRequest): RecordedStep | null {
  switch (request.at) {
    case "step": {
      const steps = recording.runs.findLast(({ index }) => index === request.run)?.steps ?? [];
      return steps[Math.max(0, Math.min(request.index, steps.length - 1))] ?? null;
    }
    case "end": {
      const first = recording.runs.find(({ index }) => index === 0);
      return first?.steps.findLast(({ activation }) => activation === first.root) ?? first?.steps.at(-1) ?? null;
    }
    case "line":
      return atOffset(recording, recording.lines.startOf(request.line), true);
    case "offset":
      return atOffset(recording, request.offset, false);
  }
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
    least(endsOnLine, ({ start, end }) => start - end * recording.program.text.length) ??
    least(startsOnLine, (span) => -size(span)) ??
    between(steps, offset);
  if (!chosen) return null;
  const visits = steps.filter(({ span }) => span === chosen.span);
  return recording.preferred(visits).at(-1) ?? null;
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
