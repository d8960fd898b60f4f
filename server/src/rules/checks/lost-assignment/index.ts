// Assigning a local changes no object and calls no writer, so nobody outside the method or block sees it.

import { isOnly, Kind, mayBeUnseen } from "../../../heap/value";
import { factsOf, givesReceiverAsItIs, hasTrait } from "../../../models/method-facts";
import type { Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Argument, Block, Call, Def, Local } from "../../../syntax/tree";
import { makesCopy } from "../../facts/copying-methods";
import { isConfirmed } from "../../facts/expectation";
import { isMemo } from "../../facts/memo";
import { holdsAny, placementOf } from "../../facts/placement";
import { isPlainUpdate, rebindingsOf, type Rebinding } from "../../facts/rebindings";
import { contextOf } from "../../facts/value-context";
import { visitsOf } from "../../facts/visits";
import { isVariable } from "../../facts/written";
import type { Related } from "../../finding";
import { changeInPlaceFix, collectResultsFix } from "../../fixes/lost-assignment";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { missedWriter } from "./missed-writer";

export const lostAssignment: Rule = {
  name: "lost-assignment",
  *check(evidence) {
    for (const rebinding of rebindingsOf(evidence)) {
      const report = missedWriter(evidence, rebinding) ?? judge(evidence, rebinding);
      if (report) yield report;
    }
  },
};

function judge(evidence: Evidence, rebinding: Rebinding): RuleReport | null {
  const { local } = rebinding;
  if (local.role === "variable")
    return reboundLoopVariable(evidence, rebinding) ?? updatedCopyOfReference(evidence, rebinding);
  if (local.role !== "parameter" || isMemo(rebinding.node)) return null;
  const block = placementOf(evidence).blockOf(local.scope);
  if (block) return reboundBlockParameter(evidence, rebinding, block);
  const def = placementOf(evidence).methodAround(rebinding.node);
  return def && rebinding.unread
    ? reboundParameter(evidence, rebinding, def)
    : reboundAndUnseen(evidence, rebinding, def);
}

function reboundLoopVariable(evidence: Evidence, rebinding: Rebinding): RuleReport | null {
  const { node, local, unread, use } = rebinding;
  if (!unread || use.kind !== "discarded" || !local.writtenInLoop) return null;
  const loop = placementOf(evidence)
    .ancestorsOf(node)
    .find((outer) => outer.kind === "for");
  if (loop?.target.kind !== "local" || loop.target.local !== local) return null;
  const message = `This assigns only the loop's variable \`${local.name}\`, so ${evidence.quote(loop.collection)} stays as it was.`;
  const related = [{ span: loop.target, message: "Each pass assigns the next element here" }];
  return { severity: "warning", span: node, message, related, fixes: changeInPlaceFix(evidence, rebinding) };
}

/** `count = totals[key]` and then `count += 1`. */
function updatedCopyOfReference(evidence: Evidence, rebinding: Rebinding): RuleReport | null {
  const { node, local, unread, use } = rebinding;
  if (!unread || use.kind !== "discarded" || !isPlainUpdate(node) || isMemo(node)) return null;
  if (!local.reads.some((read) => encloses(node, read))) return null;
  const first = evidence.flows.assignments.find(({ target }) => target.start === local.declaration.start);
  const source = first?.target.kind === "local" && first !== node ? first.value : null;
  const isSlot = source?.kind === "call" && source.receiver !== null && hasTrait(source.name, "readsSlot");
  const isReader =
    source?.kind === "call" &&
    visitsOf(evidence)
      .at(source)
      .some(({ method }) => method.kind === "reader");
  if (!source || !(isSlot || isReader || source.kind === "instanceVariable")) return null;
  const message = `This assigns only the local \`${local.name}\`, which is not read again, so ${evidence.quote(source)} stays as it was.`;
  const related = [{ span: source, message: `\`${local.name}\` gets its first value here` }];
  return { severity: "information", span: node, message, related, fixes: changeInPlaceFix(evidence, rebinding) };
}

function reboundBlockParameter(evidence: Evidence, rebinding: Rebinding, block: Block): RuleReport | null {
  const { node, local, unread, use } = rebinding;
  const parent = placementOf(evidence).parentOf(block);
  const call = parent?.kind === "call" ? parent : null;
  const takesMemo = call && (factsOf(call.name)?.yields === "partThenMemo" || call.name === "with_object");
  const memo = takesMemo ? block.parameters.required[1] : undefined;
  const isMemoParameter = memo?.kind === "local" && memo.local === local;
  const isIgnored = use.kind === "blockResult" && isTelling(rebinding) && ignoresItsBlock(evidence, use.call);
  const isLost = unread
    ? use.kind === "discarded" || isIgnored || isMemoParameter
    : isMemoParameter && isReplaced(rebinding);
  if (!isLost || node.value.kind === "nil") return null;
  const outcome = isMemoParameter
    ? `so the next pass and the result of \`${call?.name ?? ""}\` still have the old object`
    : local.shadows
      ? `not the outer \`${local.name}\` that it hides`
      : "so what was yielded stays as it was";
  const message = `This assigns only the block's own variable \`${local.name}\`, ${outcome}.`;
  const related = [{ span: local.declaration, message: `\`${local.name}\` is a parameter of the block` }];
  const inPlace = changeInPlaceFix(evidence, rebinding);
  const fixes = inPlace.length > 0 || !call ? inPlace : collectResultsFix(evidence, rebinding, call, block);
  return {
    severity: isMemoParameter || isPlainUpdate(node) || isWalk(call) ? "warning" : isIgnored ? "information" : "hint",
    span: node,
    message,
    related,
    fixes,
  };
}

/** The call reaches only methods of the program's own that drop the result of each `yield`. */
function ignoresItsBlock(evidence: Evidence, call: Call): boolean {
  const placement = placementOf(evidence);
  const visits = visitsOf(evidence).at(call);
  const defs = new Set(visits.map(({ method }) => (method.kind === "code" ? method.def : null)));
  const takesResult = (part: Part): boolean =>
    part.kind === "super" || (part.kind === "yield" && contextOf(placement, part).kind !== "discarded");
  return defs.size > 0 && [...defs].every((def) => def && !def.parameters.block && !holdsAny(def.body, takesResult));
}

function isWalk(call: Call | null): boolean {
  return call !== null && hasTrait(call.name, "ignoresBlockResult") && givesReceiverAsItIs(call.name);
}

/** The memo gives way to something made from it, as opposed to a part of it, as when a cursor walks down a tree. */
function isReplaced({ node, local }: Rebinding): boolean {
  return isPlainUpdate(node) && !isMemo(node) && local.reads.some((read) => encloses(node, read));
}

function reboundParameter(evidence: Evidence, rebinding: Rebinding, def: Def): RuleReport | null {
  const { node, local, use, visits } = rebinding;
  if (use.kind !== "discarded" && use.kind !== "returned") return null;
  const callers = callersOf(evidence, def);
  if (use.kind === "returned" && !callers.every(({ ignoresResult }) => ignoresResult)) return null;
  const isGiven = visits.some(({ previous }) => previous && !isOnly(previous, Kind.nil));
  const isSeen = isGiven && callers.some(({ passesVariable }) => passesVariable);
  const unseen = use.kind === "discarded" && isTelling(rebinding) ? "information" : "hint";
  const severity = !isSeen ? unseen : use.kind === "discarded" ? "warning" : "information";
  return { ...parameterReport(evidence, rebinding, callers), severity, span: node, message: parameterMessage(local) };
}

/** The method goes on with the new object, but neither stores it nor has a caller that takes it. */
function reboundAndUnseen(evidence: Evidence, rebinding: Rebinding, def: Def | null): RuleReport | null {
  const { node, local, visits } = rebinding;
  if (!def || !evidence.interpretation.isScript || def.scope.assignsFields || def.scope.usesBlock) return null;
  if (visits.some(({ previous }) => !previous || mayBeUnseen(previous))) return null;
  const callers = callersOf(evidence, def);
  if (callers.length === 0 || !callers.every((it) => it.ignoresResult && it.passesVariable)) return null;
  if (!isTelling(rebinding)) return null;
  const placement = placementOf(evidence);
  const staysInside = local.reads.every((read) => {
    const variable = read.start >= node.end ? placement.nodeAt(read) : null;
    const use = variable && contextOf(placement, variable);
    const parent = variable && placement.parentOf(variable);
    if (use?.kind === "assigned" || parent?.kind === "hash" || parent?.kind === "array") return false;
    return use?.kind !== "argument" || hasTrait(use.call.name, "prints");
  });
  if (!staysInside) return null;
  return {
    ...parameterReport(evidence, rebinding, callers),
    severity: callers.every(({ call }) => isConfirmed(evidence, call)) ? "hint" : "information",
    span: node,
    message: parameterMessage(local),
  };
}

/** It reads like a change to the object: an update, or a literal to take its place. */
function isTelling({ node }: Rebinding): boolean {
  const { value } = node;
  const isCopy = value.kind === "call" && value.receiver?.kind === "local" && makesCopy(value.name, false);
  return isPlainUpdate(node) || isCopy || ["array", "hash", "string"].includes(value.kind);
}

function parameterMessage({ name }: Local): string {
  return `This points only the parameter \`${name}\` at a new value, so the caller keeps the old one.`;
}

function parameterReport(
  evidence: Evidence,
  rebinding: Rebinding,
  callers: readonly Caller[],
): Pick<RuleReport, "related" | "fixes"> {
  const related: Related[] = callers
    .slice(0, 3)
    .map(({ call }) => ({ span: call, message: "This caller sees no change" }));
  return { related, fixes: changeInPlaceFix(evidence, rebinding) };
}

interface Caller {
  readonly call: Call;
  readonly ignoresResult: boolean;
  readonly passesVariable: boolean;
}

function callersOf(evidence: Evidence, def: Def): Caller[] {
  const calls = new Set(
    visitsOf(evidence)
      .callsOf(def)
      .map(({ invocation }) => invocation.node as Call),
  );
  const isNamed = (node: Argument): boolean => node.kind === "constant" || node.kind === "call" || isVariable(node);
  return [...calls].map((call) => ({
    call,
    ignoresResult: contextOf(placementOf(evidence), call).kind === "discarded",
    passesVariable: call.args.some(
      (arg) => isNamed(arg) || (arg.kind === "hash" && arg.entries.some(({ value }) => isNamed(value))),
    ),
  }));
}
