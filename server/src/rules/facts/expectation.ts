// What looks like a slip is none where the program goes on to check that all is as it should be.

import { isNamedLike } from "../../conventions";
import { mergeAll, type Answer } from "../../heap/answer";
import { truthiness } from "../../heap/value";
import type { Part } from "../../syntax/children";
import { countBefore } from "../../syntax/patches";
import { encloses } from "../../syntax/spans";
import type { Call, Node, Span } from "../../syntax/tree";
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
 * After `place`, the program asserts the outcome that it has now: a script with checks that surely all pass, or a test,
 * which is taken to pass as it was committed.
 */
export function isOutcomeAsserted(evidence: Evidence, place: Span): boolean {
  const outcomes = evidence.once(topLevelChecks).filter(({ end }) => end > place.start);
  return (outcomes.length > 0 && outcomes.every(({ passed }) => passed)) || isAssertedByTest(evidence, place);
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
    isNamedLike("testCheck", name) && (receiver === null) !== /^(must|wont)_|^should(_not)?$/.test(name);
  return program.calls.filter(isAssertion).sort((a, b) => a.start - b.start);
}

function topLevelChecks(evidence: Evidence): { readonly end: number; readonly passed: boolean }[] {
  return evidence.interpretation.program.body.statements.flatMap((statement) => {
    const answer = passes(evidence, statement);
    return answer === null ? [] : { end: statement.end, passed: answer === "yes" };
  });
}

/** For `raise unless …` and `… or raise`; null for any other statement. */
function passes(evidence: Evidence, check: Node): Answer | null {
  if (check.kind === "or" && isExit(check.right)) return truthOf(evidence, check.left);
  if (check.kind !== "if" || isExit(check.whenTrue) === isExit(check.whenFalse)) return null;
  const truth = truthOf(evidence, check.condition);
  return isExit(check.whenTrue) ? opposite(truth) : truth;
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
