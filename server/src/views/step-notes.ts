// What a reader must know to place a step: that it is one of several alternatives, or that some line is never reached.

import type { Part } from "../syntax/children";
import type { Node, Span } from "../syntax/tree";
import { branchesOf, isWithin, partsAround } from "./ancestry";
import { errorWords } from "./caption";
import type { Recording } from "./recording";
import type { RecordedStep } from "./steps";
import type { RecordedMoment } from "./moment";

/** "After line 7", which for a statement of several lines is not the line that it starts on. */
export function momentWords({ lines }: Recording, { kind, span }: RecordedStep): string {
  const [first, last] = [lines.lineOf(span.start), lines.lineOf(span.end)];
  if (kind === "entry") return `Entering line ${first}`;
  if (kind === "raise") return `At the error on line ${first}`;
  if (kind === "test") return `After the test on line ${first}`;
  return first === last ? `After line ${first}` : `After lines ${first}–${last}`;
}

/** No real run gets as far as this moment. */
export function isPastHalt({ steps: { halt } }: Recording, { run, time }: RecordedMoment): boolean {
  return halt !== null && run.index === 0 && time > halt.moment.time;
}

export function noteOn(recording: Recording, step: RecordedStep): string | null {
  const { halt } = recording.steps;
  if (halt && isPastHalt(recording, step)) {
    const line = `line ${recording.lines.lineOf((halt.error?.span ?? halt.statement).start)}`;
    const cause = halt.error?.error
      ? `${line} raises ${errorWords(halt.error.error.className)}`
      : `the program gets no further than ${line}`;
    return `Ruby never gets this far, since ${cause}. The picture goes on as if it did.`;
  }
  if (step.kind === "entry" && !step.activation.caller)
    return "The method is shown on its own, as any caller may run it.";
  for (let visit = step.visit; visit?.outer; visit = visit.outer) {
    if (visit.before.undecided > visit.outer.before.undecided) return alternative(recording, visit.node);
  }
  return null;
}

function alternative(recording: Recording, statement: Node): string | null {
  const parts = partsAround(recording.program, statement);
  const depth = parts.findLastIndex((part, at) => branchesOf(part).some((it) => it === parts[at + 1]));
  const [fork, branch] = [parts[depth], parts[depth + 1]];
  if (fork?.kind === "begin") return branch === fork.otherwise ? null : "This runs only if the code above it raises.";
  if (fork?.kind === "case" || fork?.kind === "caseIn")
    return `This is one of the alternatives of \`${recording.opening(fork)}\`: a run takes only one of them.`;
  if (fork?.kind !== "if") return null;
  const condition = `\`${recording.quote(fork.condition)}\` is ${branch === fork.whenTrue ? "true" : "false"}`;
  return fork.whenTrue && fork.whenFalse
    ? `The branches are alternatives, and a run takes only one. This is the one where ${condition}.`
    : `This runs only if ${condition}.`;
}

/** Why a statement has no step, where it never begins. */
export function whyUnreached(recording: Recording, statement: Node): string | null {
  const { program, lines, steps } = recording;
  const line = `Line ${lines.lineOf(statement.start)}`;
  if (steps.begun.has(statement) || program.errors.length > 0) return null;
  if (recording.interpretation.gaps.length > 0) return `${line} was not followed.`;
  const parts = partsAround(program, statement);
  const reached = parts.findLastIndex((part) => hasBegun(recording, part));
  const reason = parts.slice(Math.max(reached, 0)).flatMap((part, at, rest) => {
    const child = rest[at + 1];
    return (child && obstacle(recording, part, child)) ?? [];
  })[0];
  return reason === undefined ? null : `${line} is never reached: ${reason}.`;
}

function hasBegun({ steps }: Recording, part: Part): boolean {
  if (part.kind === "sequence") return part.statements.some((it) => steps.begun.has(it));
  return steps.begun.has(part.kind === "def" || part.kind === "block" ? part.scope : part);
}

/** What keeps `part`, which runs, from running its `child`. */
function obstacle(recording: Recording, part: Part, child: Part): string | null {
  const quoted = (code: Span): string => `\`${recording.quote(code)}\``;
  if (child.kind === "block") return "its block is never run";
  if (child.kind === "def") return null;
  switch (part.kind) {
    case "sequence": {
      const last = part.statements.findLast((it) => it.end <= child.start && recording.steps.begun.has(it));
      return last && !recording.steps.begun.has(child) ? leaving(recording, last) : null;
    }
    case "if":
      // An `elsif` whose own condition has been tested was reached.
      if (child.kind === "if" && child === part.whenFalse && recording.steps.wasTested(child.condition)) return null;
      if (!recording.steps.wasTested(part.condition)) return null;
      return child === part.condition
        ? null
        : `${quoted(part.condition)} is ${child === part.whenTrue ? "never" : "always"} true`;
    case "while":
      return child === part.body ? "the loop ends before its first pass" : null;
    case "for":
      return child === part.body ? `${quoted(part.collection)} is empty` : null;
    case "case":
    case "caseIn":
      return branchesOf(part).some((it) => it === child)
        ? `\`${recording.opening(part)}\` never takes that branch`
        : null;
    case "begin":
      return part.rescues.some((it) => isWithin(child, it)) ? "nothing raises what it rescues" : null;
    default:
      return null;
  }
}

function leaving({ lines, steps }: Recording, statement: Node): string {
  const line = `line ${lines.lineOf(statement.start)}`;
  const error = steps.raisedWithin.get(statement)?.at(-1)?.error;
  if (statement.kind === "return") return `${line} returns first`;
  if (statement.kind === "call" && error?.isSure) return `${line} raises ${errorWords(error.className)} first`;
  return `the code never gets past ${line}`;
}
