// What looks like a slip is none where the program goes on to check that all is as it should be.

import { checksItsReceiver, isNamedLike } from "../../conventions";
import { mergeAll, type Answer } from "../../heap/answer";
import { truthiness } from "../../heap/value";
import { forEachChild, type Part } from "../../syntax/children";
import { countBefore } from "../../syntax/patches";
import { encloses } from "../../syntax/spans";
import type { Call, Def, Node, Span } from "../../syntax/tree";
import type { Evidence, RuleReport } from "../rule";
import { isExit, placementOf, type Placement } from "./placement";
import { visitsOf } from "./visits";

/** The next statement raises unless something holds, and it surely does hold: so a test shows that an original is safe. */
export function isConfirmed(evidence: Evidence, statement: Span): boolean {
  const parent = placementOf(evidence).parentOf(statement);
  const check = parent?.kind === "sequence" ? parent.statements.find(({ start }) => start >= statement.end) : null;
  return !!check && passes(evidence, check) === "yes";
}

/**
 * After `place`, the program asserts the outcome that it has now: a script whose checks all pass, or a test,
 * which is taken to pass as it was committed. `undecided` says how to count a check whose answer is not known.
 */
export function isOutcomeAsserted(evidence: Evidence, place: Span, undecided: "passes" | "fails"): boolean {
  const method = placementOf(evidence).methodAround(place);
  const later = evidence
    .once(checksOfScript)
    .filter(({ at, def }) =>
      def === null ? method !== null || at.end > place.start : def === method && at.end > place.start,
    );
  return (
    (later.length > 0 &&
      later.every(({ answer }) => answer === "yes" || (answer === "maybe" && undecided === "passes"))) ||
    isAssertedByTest(evidence, place)
  );
}

/** Tests show on purpose that a copy is dropped, or that two names share, so there such a report is only a hint. */
export function* softenedInTests(
  evidence: Evidence,
  reports: Iterable<RuleReport>,
  upTo: "information" | "warning",
): Iterable<RuleReport> {
  for (const report of reports) {
    const isSoft = report.severity === "information" || report.severity === upTo;
    yield isSoft && isAssertedByTest(evidence, report.span) ? { ...report, severity: "hint" } : report;
  }
}

function isAssertedByTest(evidence: Evidence, place: Span): boolean {
  if (!evidence.interpretation.sources.isOwn(place) || evidence.once(assertionCalls).length === 0) return false;
  const placement = placementOf(evidence);
  const body = placement.methodAround(place) ?? placement.ancestorsOf(place).find((it) => isBodyOfTest(placement, it));
  const assertions = evidence.once(assertionCalls);
  const next = assertions[countBefore(assertions, place.end)];
  const isInTest = body !== undefined && next !== undefined && encloses(body, next);
  return isInTest || placement.ancestorsOf(place).some((outer) => outer.kind === "call" && assertions.includes(outer));
}

/** The block of `it "…" do` or `test "…" do`, as opposed to one of a walk inside it. */
function isBodyOfTest(placement: Placement, part: Part): boolean {
  const call = part.kind === "block" ? placement.parentOf(part) : null;
  return (
    call?.kind === "call" &&
    call.receiver === null &&
    (call.args[0]?.kind === "string" || ["it", "specify"].includes(call.name))
  );
}

/** `assert_valid_keys` and `params.expect` check input, so only a call on `self` or a spec's `must_equal` counts. */
function assertionCalls({ interpretation: { program } }: Evidence): Call[] {
  const isAssertion = ({ name, receiver }: Call): boolean =>
    isNamedLike("testCheck", name) && (receiver === null) !== checksItsReceiver(name);
  return program.calls.filter(isAssertion).sort((a, b) => a.start - b.start);
}

interface SelfCheck {
  readonly at: Span;
  readonly def: Def | null;
  readonly answer: Answer;
}

/** Each `raise unless …` of a script, and each call of a method of its own that is nothing but one. */
function checksOfScript(evidence: Evidence): SelfCheck[] {
  const { program, isScript } = evidence.interpretation;
  const checks: SelfCheck[] = [];
  const visit = (part: Part, def: Def | null): void => {
    const answer =
      part.kind === "call" ? passesHelper(evidence, part) : part.kind === "block" ? null : passes(evidence, part);
    if (answer !== null) checks.push({ at: part, def, answer });
    forEachChild(part, (child) => visit(child, part.kind === "def" ? part : def));
  };
  if (isScript) visit(program.body, null);
  return checks;
}

function passesHelper(evidence: Evidence, call: Call): Answer | null {
  const helper = call.receiver ? null : evidence.once(checkingMethods).get(call.name);
  const [only] = call.args;
  if (!helper || !only || only.kind === "splat") return null;
  const answer = passes(evidence, helper);
  return answer === "maybe" ? truthOf(evidence, only) : answer;
}

function checkingMethods(evidence: Evidence): Map<string, Node> {
  const helpers = evidence.interpretation.program.definitions.flatMap(({ name, body: { statements } }) => {
    const [only] = statements;
    return only && statements.length === 1 && passes(evidence, only) !== null ? [[name, only] as const] : [];
  });
  return new Map(helpers);
}

/** For `raise unless …` and `… or raise`; null for any other statement. */
function passes(evidence: Evidence, check: Node): Answer | null {
  if (check.kind === "or" && fails(check.right)) return truthOf(evidence, check.left);
  if (check.kind !== "if" || fails(check.whenTrue) === fails(check.whenFalse)) return null;
  const truth = truthOf(evidence, check.condition);
  return fails(check.whenTrue) ? opposite(truth) : truth;
}

/** It raises or ends the program, where a `return` or `break` only goes on elsewhere. */
function fails(branch: Node | null): boolean {
  if (branch?.kind === "sequence") return fails(branch.statements.at(-1) ?? null);
  return branch?.kind === "call" && isExit(branch);
}

function truthOf(evidence: Evidence, node: Node): Answer {
  if (node.kind === "not") return opposite(truthOf(evidence, node.operand));
  if (node.kind === "and" || node.kind === "or") {
    const [left, right] = [truthOf(evidence, node.left), truthOf(evidence, node.right)];
    const deciding = node.kind === "and" ? "no" : "yes";
    return left === deciding || right === deciding ? deciding : left === right ? left : "maybe";
  }
  const answers = visitsOf(evidence)
    .at(node)
    .map(({ result }) => truthiness(result));
  return answers.length > 0 ? mergeAll(answers) : "maybe";
}

function opposite(answer: Answer): Answer {
  return answer === "maybe" ? answer : answer === "yes" ? "no" : "yes";
}
