// In a script, what a statement of the top level comes to: a value that irb would echo, or the error that ends the run.

import { isOnly, Kind } from "../../heap/value";
import type { Node, Span } from "../../syntax/tree";
import { isRaise } from "../ancestry";
import { inspect, UNKNOWN } from "../inspect";
import { idText, isIdCall } from "../object-ids";
import { cutShort } from "../passes";
import type { Recording } from "../recording";
import { isPastHalt } from "../step-notes";
import type { RecordedStep } from "../steps";
import type { HintContext, Remark } from "./hint-source";
import { areSame } from "../../heap/verdict";
import type { Called } from "../../interpreter/state/events";

const EXPRESSIONS: ReadonlySet<Node["kind"]> = new Set([
  "local",
  "instanceVariable",
  "global",
  "constant",
  "call",
  "defined",
] as const);

/** A line such as `a == b`, which does nothing but give a value, as the lines of a console's session do. */
export function* resultHints({ recording, isShown, isScript, signOf }: HintContext): Iterable<Remark> {
  const { program, lines, runs } = recording;
  const statements = new Set(
    isScript ? program.body.statements.filter((it) => EXPRESSIONS.has(it.kind) && isShown(it)) : [],
  );
  const lastOnLine = new Map(program.body.statements.map((it) => [lines.lineOf(it.start), it]));
  for (const step of statements.size > 0 && runs[0]?.index === 0 ? runs[0].steps : []) {
    const { kind, statement, value, visit, heap } = step;
    if (kind !== "statement" || !statement || !statements.has(statement) || !value || !visit) continue;
    const line = lines.lineOf(statement.start);
    if (
      line < lines.lineOf(statement.end) ||
      lastOnLine.get(line) !== statement ||
      isPastHalt(recording, step) ||
      hasEffect(recording, step)
    )
      continue;
    // A method that is called for what it does has nothing to tell with its nil.
    const isCommand =
      statement.kind === "call" && !statement.receiver && (isOnly(value, Kind.nil) || isBuiltIn(recording, step));
    const text = isIdCall(statement)
      ? idText(recording, statement, visit.before.time, step, signOf)
      : inspect(heap, value);
    const isLoop = statement.kind === "call" && statement.block !== null && isOwnReceiver(recording, step);
    if (isCommand || isLoop || text === null || isUnknown(text) || /^#<[\w:]+>$/.test(text)) continue;
    yield {
      kind: "output",
      at: statement,
      label: `=> ${cutShort(text)}`,
      tooltip: "The value of this line, which a script does not print.",
    };
  }
}

/** Such as `?` and `[*?]`. */
function isUnknown(text: string): boolean {
  return text.includes(UNKNOWN) && /^[[\]{}*?, ]+$/.test(text);
}

function hasEffect(recording: Recording, { visit, heap, time }: RecordedStep): boolean {
  const since = visit?.before.time ?? 0;
  const changesOld = recording
    .eventsBetween(since, time)
    .some((it) => it.kind === "mutated" && it.target.objects.some(({ id }) => id < since));
  return changesOld || heap.printed !== visit?.before.heap.printed;
}

function isBuiltIn(recording: Recording, step: RecordedStep): boolean {
  return callOf(recording, step)?.method.kind !== "code";
}

/** As `each` and `times` give. */
function isOwnReceiver(recording: Recording, step: RecordedStep): boolean {
  const call = callOf(recording, step);
  return call !== null && areSame(call.result, call.invocation.receiver);
}

function callOf(recording: Recording, { visit, statement, time }: RecordedStep): Called | null {
  const call = recording
    .eventsBetween(visit?.before.time ?? 0, time)
    .findLast((it) => it.kind === "called" && it.at === statement);
  return call?.kind === "called" ? call : null;
}

/** Errors that the rules report on their own line. */
const REPORTED = new Set(["FrozenError", "NameError"]);

export function* haltHints({ recording, isShown, isScript }: HintContext): Iterable<Remark> {
  const { lines, steps, interpretation } = recording;
  const { statement, error: step } = steps.halt ?? {};
  const className = step?.error?.className;
  if (!isScript || !statement || !step || !className || className === "SystemExit") return;
  // The outermost call of a method on the way to the error.
  let site: Span = step.span;
  for (let running = step.activation; running.caller; running = running.caller)
    if (running.scope.kind === "method" && running.callSite) site = running.callSite;
  const [line, raisedOn] = [lines.lineOf(site.start), lines.lineOf(step.span.start)];
  const isReported = interpretation.world.outcome.certainError !== null || REPORTED.has(className);
  if (!isShown(site) || (line === raisedOn && (isReported || (step.statement && isRaise(step.statement))))) return;
  yield {
    kind: "output",
    at: site,
    label: `raises ${className}${line === raisedOn ? "" : ` on line ${raisedOn}`}`,
    tooltip: "Nothing rescues this error, so the program ends here.",
  };
}
