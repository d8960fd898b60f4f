// `gsub!`, `compact!` and their like give nil, not the object, when they find nothing to change.

import { isNamedLike, mayAnswerNil } from "../../conventions";
import { nilness } from "../../heap/value";
import type { Called } from "../../interpreter/state/events";
import {
  collectsBlockResults,
  copyingTwinOf,
  givesNilIfUnchanged,
  hasTrait,
  makesNewObject,
} from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import { countBefore } from "../../syntax/patches";
import type { Call, Def, Local, Node, Span } from "../../syntax/tree";
import { needsBlock } from "../facts/copying-methods";
import { softenedInTests } from "../facts/expectation";
import { guardsOf, mentions } from "../facts/guards";
import { handlerOf } from "../facts/handlers";
import { likelyDefiners } from "../facts/own-methods";
import { holdsAny, placementOf } from "../facts/placement";
import { resultUseOf } from "../facts/result-use";
import { contextOf, type ValueContext } from "../facts/value-context";
import { visitsOf } from "../facts/visits";
import { isSameCode, isWrittenEmpty } from "../facts/written";
import type { Severity } from "../finding";
import { keepElementsFix, keepObjectFix } from "../fixes/keep-object";
import type { Evidence, Rule, RuleReport } from "../rule";

export const bangReturnsNil: Rule = {
  name: "bang-returns-nil",
  check: (evidence) => softenedInTests(evidence, misusedResults(evidence), "warning"),
};

function* misusedResults(evidence: Evidence): Iterable<RuleReport> {
  for (const call of evidence.interpretation.program.calls) {
    const report = mayGiveNil(call.name) ? misusedResult(evidence, call) : mappedBang(evidence, call);
    if (report) yield report;
  }
}

/** `chop!` finds something to change in any string but an empty one. */
function mayGiveNil(name: string): boolean {
  return givesNilIfUnchanged(name) && name !== "chop!";
}

interface Harm {
  /** Completes "`gsub!` gives nil when it changes nothing, and then …". */
  readonly outcome: string;
  /** Nil is wrong there whatever was meant, as opposed to merely unlikely to be wanted. */
  readonly plain: boolean;
  readonly seenAt?: Span;
}

function misusedResult(evidence: Evidence, call: Call): RuleReport | null {
  const use = contextOf(placementOf(evidence), call);
  if (use.kind === "discarded") return null;
  const visits = visitsOf(evidence).at(call);
  const isRubys = ({ method }: Called): boolean => method.kind === "core" || method.kind === "unseen";
  const isEnumerator = (needsBlock(call.name) || call.name === "gsub!") && !call.block && call.args.length < 2;
  if (!call.receiver || isEnumerator || visits.length === 0 || !visits.every(isRubys)) return null;
  // A string's `delete!` takes strings.
  if (call.name === "delete!" && (call.args[0]?.kind ?? "symbol") === "symbol") return null;
  const harm = harmOf(evidence, call, use, visits);
  if (!harm || (visits.every(({ method }) => method.kind === "unseen") && likelyDefiners(evidence, call).length > 0))
    return null;
  // A receiver that may be several objects has a visit for each, and then nil is only one of the outcomes.
  const isAlternative = (visit: Called, other: Called | undefined): boolean =>
    other?.activation === visit.activation && other.loop === visit.loop && !givesNil(other);
  const isSeen = visits.some(
    (visit, index) =>
      givesNil(visit) && !isAlternative(visit, visits[index - 1]) && !isAlternative(visit, visits[index + 1]),
  );
  if (!isSeen && isSureToChange(evidence, call)) return null;
  // Broken text blurs the contents that may have ruled nil out.
  const isBlurred = visits.some(({ activation }) => activation.home.scope.broken);
  const severity: Severity =
    visits.every(({ result }) => nilness(result) === "no") || (!isSeen && (isBlurred || matchesAnyText(call)))
      ? "hint"
      : harm.plain || isSeen
        ? "warning"
        : "information";
  const gives = visits.some(({ method }) => method.kind === "core") ? "gives" : "may give";
  const message = `\`${call.name}\` ${gives} nil when it changes nothing${isSeen ? ", as happens here" : ""}, and then ${harm.outcome}.`;
  const related = harm.seenAt ? [{ span: harm.seenAt, message: "The result is used here" }] : [];
  const handler = handlerOf(evidence, call, visits, "NoMethodError");
  // A script or a test that waits for the NoMethodError is showing this very trap.
  const isWanted = handler !== null && (handler.kind !== "broad" || isSeen);
  const fixes = isWanted ? [] : keepObjectFix(evidence, call, replacesReceiver(call, use));
  return { severity, span: call.nameSpan, message, related, fixes };
}

function harmOf(evidence: Evidence, call: Call, use: ValueContext, visits: readonly Called[]): Harm | null {
  switch (use.kind) {
    case "discarded":
    case "other":
      return null;
    case "tested":
      return lostToFallback(evidence, call);
    case "receiver":
    case "argument":
    case "embedded":
    case "blockResult":
      return directHarm(use);
    case "assigned": {
      const { assignment } = use;
      // `changed ||= text.sub!(…)` asks whether it changed anything, which nobody asks of a temporary.
      const operators = isTemporary(call.receiver) ? ["+", "<<", "||"] : ["+", "<<"];
      if (assignment.kind === "operatorAssign" && !operators.includes(assignment.operator)) return null;
      if (contextOf(placementOf(evidence), assignment).kind === "tested") return null;
      const outcome = `${evidence.quote(assignment.target)} becomes nil`;
      const plain = replacesReceiver(call, use) || isTemporary(call.receiver);
      if (assignment.target.kind !== "local") return { outcome, plain };
      const later = laterUses(evidence, assignment.target.local, assignment);
      if (later.length === 0 || later.some(({ use }) => isReadyForNil(use))) return null;
      const sent = later.find(({ use }) => directHarm(use)?.plain);
      if (!sent && !plain && later.every(({ use }) => use.kind === "returned" && mayAnswerNil(use.def.name)))
        return null;
      return { outcome, plain: plain || sent !== undefined, seenAt: (sent ?? later[0])?.read ?? call };
    }
    case "returned":
      return returnedHarm(evidence, call, use.def, visits);
  }
}

/** `list.compact! || []` is ready for nil, and answers it by throwing the whole list away. */
function lostToFallback(evidence: Evidence, call: Call): Harm | null {
  const choice = placementOf(evidence).parentOf(call);
  if (choice?.kind !== "or" || choice.left !== call || !isWrittenEmpty(choice.right)) return null;
  if (["dropped", "tested"].includes(resultUseOf(evidence, choice))) return null;
  return { outcome: `${evidence.quote(choice.right)} takes the place of the whole object`, plain: true };
}

/** The code has just found what the call takes out or replaces, as in `text.sub!(word, "") if text.include?(word)`. */
function isSureToChange(evidence: Evidence, call: Call): boolean {
  const {
    receiver,
    args: [pattern],
  } = call;
  const sources = receiver?.kind === "local" ? evidence.flows.sourcesOf(receiver.local).map(({ value }) => value) : [];
  const guards = guardsOf(evidence, call);
  const isSearch = (part: Part): boolean =>
    part.kind === "call" &&
    FINDS.has(part.name) &&
    (pattern
      ? pattern.kind !== "splat" && mentions(part, pattern)
      : !!receiver && !!part.receiver && isSameCode(part.receiver, receiver));
  const isTest = (guard: Node): boolean => !!pattern && pattern.kind !== "splat" && isSameCode(guard, pattern);
  return (
    guards.some((it) => isTest(it) || holdsAny(it, isSearch)) ||
    [receiver, ...sources].some((it) => !!pattern && it?.kind === "call" && isSearch(it))
  );
}

const FINDS: ReadonlySet<string> = new Set(
  "=~ === match match? include? index start_with? end_with? any? [] slice scan scan_until check check_until gets".split(
    " ",
  ),
);

function directHarm(use: ValueContext): Harm | null {
  if (isReadyForNil(use)) return null;
  if (use.kind === "embedded") return { outcome: "nil is used in place of the object", plain: false };
  if (use.kind === "argument") return { outcome: `\`${use.call.name}\` is given nil`, plain: false };
  if (use.kind === "blockResult") {
    return collectsNil(use.call.name)
      ? { outcome: `\`${use.call.name}\` collects nil`, plain: use.call.name.endsWith("!") }
      : null;
  }
  if (use.kind !== "receiver") return null;
  const { name } = use.call;
  if (hasTrait(name, "answeredByNil")) return { outcome: `\`${name}\` is called on nil`, plain: false };
  return { outcome: `\`${name}\` raises NoMethodError`, plain: true };
}

function collectsNil(name: string): boolean {
  return collectsBlockResults(name) && name !== "filter_map";
}

function isReadyForNil(use: ValueContext): boolean {
  if (use.kind === "argument")
    return isNamedLike("assertion", use.call.name) || ["p", "&", "|"].includes(use.call.name);
  if (use.kind !== "receiver") return use.kind === "tested";
  return (
    use.call.safe ||
    isNamedLike("assertion", use.call.name) ||
    hasTrait(use.call.name, "expectsNil") ||
    use.call.args[0]?.kind === "nil"
  );
}

/** Further uses of a variable are of some later value. */
const MAX_USES = 40;

function laterUses(evidence: Evidence, local: Local, assignment: Span): { read: Span; use: ValueContext }[] {
  const placement = placementOf(evidence);
  const next = countBefore(local.reads, assignment.end);
  return local.reads.slice(local.writtenInLoop ? Math.max(0, next - MAX_USES) : next, next + MAX_USES).map((read) => {
    const node = placement.nodeAt(read);
    return { read, use: node ? contextOf(placement, node) : { kind: "other" } };
  });
}

/** A method may just happen to end with the change, so its callers say whether the result matters. */
function returnedHarm(evidence: Evidence, call: Call, def: Def, visits: readonly Called[]): Harm | null {
  if (mayAnswerNil(def.name)) return null;
  const placement = placementOf(evidence);
  const outcome = `\`${def.name}\` returns nil`;
  const callers = [
    ...new Set(
      visitsOf(evidence)
        .callsOf(def)
        .map(({ invocation }) => invocation.node as Call),
    ),
  ];
  const uses = callers.map((caller) => ({ caller, use: contextOf(placement, caller) }));
  if (!visits.some(givesNil) && uses.some(({ use }) => isReadyForNil(use) && use.kind !== "argument")) return null;
  if (uses.length > 0 && uses.every(({ use }) => use.kind === "tested")) return null;
  const taken = uses.find(({ use }) => use.kind === "assigned" || directHarm(use));
  // The result is the only way out for an object that the method made itself.
  const isOwn = isTemporary(call.receiver) || (call.receiver?.kind === "local" && visits.every(isMadeInMethod));
  if (taken) return { outcome, plain: directHarm(taken.use)?.plain ?? false, seenAt: taken.caller };
  const isWanted = callers.length === 0 || uses.some(({ use }) => use.kind !== "discarded" && !isReadyForNil(use));
  return isOwn && isWanted ? { outcome, plain: isTemporary(call.receiver) } : null;
}

/** A pattern of nothing but `.` and anchors asks for no particular text, so it finds something in nearly every string. */
function matchesAnyText({ name, args: [pattern] }: Call): boolean {
  if (!hasTrait(copyingTwinOf(name) ?? name, "substitutes") || pattern?.kind !== "regexp") return false;
  return pattern.parts.every((part) => typeof part === "string" && ANY_TEXT.test(part));
}

const ANY_TEXT = /^(?:[.^$*+)]|\\[AzZ]|\{[\d,]+\}|\((?:\?[!=:])?)+$/;

function givesNil({ result }: Called): boolean {
  return nilness(result) === "yes";
}

function isMadeInMethod({ invocation: { receiver }, activation }: Called): boolean {
  return receiver.objects.every(
    ({ id, outside, origin }) =>
      id > activation.home.frame.id &&
      (!outside || origin.kind === "copy" || (origin.kind === "result" && givesTemporary(origin.name))),
  );
}

function givesTemporary(name: string): boolean {
  return makesNewObject(name) || isNamedLike("readsInput", name);
}

/** Nothing else refers to it, so changing it in place gains nothing over taking a copy. */
function isTemporary(receiver: Node | null): boolean {
  if (receiver?.kind === "call") return givesTemporary(receiver.name);
  return receiver?.kind === "string" || receiver?.kind === "array" || receiver?.kind === "hash";
}

function replacesReceiver({ receiver }: Call, use: ValueContext): boolean {
  return use.kind === "assigned" && receiver !== null && isSameCode(use.assignment.target, receiver);
}

/** `names.map(&:strip!)`. */
function mappedBang(evidence: Evidence, call: Call): RuleReport | null {
  const passed = call.block?.kind === "blockPass" ? call.block.value : null;
  const name = passed?.kind === "symbol" ? passed.parts[0] : null;
  if (!passed || typeof name !== "string" || !mayGiveNil(name)) return null;
  const use = contextOf(placementOf(evidence), call);
  const isUnused = use.kind === "discarded" || (use.kind === "receiver" && /^(compact|any\?)$/.test(use.call.name));
  if (!collectsNil(call.name) || (isUnused && !call.name.endsWith("!"))) return null;
  const message = `\`${name}\` gives nil when it changes nothing, and then \`${call.name}\` collects nil.`;
  const fixes = keepElementsFix(evidence, call, passed, name);
  return { severity: use.kind === "returned" ? "information" : "warning", span: passed, message, related: [], fixes };
}
