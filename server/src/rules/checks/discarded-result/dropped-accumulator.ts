// `inject` takes whatever its block gives as the next accumulator, so the block has to end with that.

import { hasTrait, changesReceiver, factsOf } from "../../../models/method-facts";
import type { Call, Local, Node } from "../../../syntax/tree";
import { isExit, placementOf } from "../../facts/placement";
import { contextOf } from "../../facts/value-context";
import { visitsOf } from "../../facts/visits";
import { classConstructed, isWrittenEmpty } from "../../facts/written";
import type { Edit } from "../../finding";
import { jumpsIn } from "../../fixes/blocks";
import { hasRoomBeside, insertion, opensHeredoc, statementBreak } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function droppedAccumulator(evidence: Evidence, call: Call): RuleReport | null {
  const block = call.block?.kind === "block" ? call.block : null;
  const [parameter, element] = block?.parameters.required ?? [];
  const visits = visitsOf(evidence).at(call);
  if (!block || parameter?.kind !== "local" || !element || visits.some(({ method }) => method.kind === "code"))
    return null;
  const { local } = parameter;
  if (toleratesNil(evidence, local) || call.args[0]?.kind === "nil") return null;
  const startsEmpty = isWrittenEmpty(call.args[0]) || classConstructed(call.args[0]) === "Array";
  const last = block.body.statements.at(-1);
  const wrongEnd = last && wrongEnding(last, local, startsEmpty);
  const bareNexts = jumpsIn(block.body).filter(({ kind, value }) => kind === "next" && !value);
  const culprit = wrongEnd ?? bareNexts[0];
  if (!culprit || !last) return null;
  const givesNil = culprit.kind === "if" || culprit.kind === "next" || isPrinting(culprit);
  const message = `\`${call.name}\` takes the block's result as the next \`${local.name}\`, and here that ${givesNil ? "can be nil" : `is not \`${local.name}\``}.`;
  const edits: Edit[] = bareNexts.map(({ end }) => insertion(end, ` ${local.name}`));
  const separator = statementBreak(evidence, last);
  if (wrongEnd) edits.push(insertion(last.end, `${separator}${local.name}`));
  // After `sum + n if n.even?`, ending with `sum` would lose the addition.
  const isRepair =
    !wrongEnd || (changes(last, local) && hasRoomBeside(evidence, last) && !opensHeredoc(evidence, last));
  const fixes = isRepair ? [{ title: `End each pass with \`${local.name}\``, certain: false, edits }] : [];
  const related = [
    { span: { start: call.start, end: call.nameSpan.end }, message: "The accumulator is passed on here" },
  ];
  return { severity: "warning", span: culprit, message, related, fixes };
}

/** It never has a method called on it unguarded, as when a path is followed for as far as it goes. */
function toleratesNil(evidence: Evidence, local: Local): boolean {
  const placement = placementOf(evidence);
  const uses = local.reads.map((read) => {
    const node = placement.nodeAt(read);
    return node ? contextOf(placement, node) : null;
  });
  const isGuarded = uses.some(
    (use) =>
      use?.kind === "tested" ||
      (use?.kind === "receiver" && (use.call.safe || use.call.name === "nil?" || hasTrait(use.call.name, "asksClass"))),
  );
  return isGuarded || !uses.some((use) => use === null || use.kind === "receiver" || use.kind === "embedded");
}

function wrongEnding(node: Node | null, local: Local, startsEmpty: boolean): Node | null {
  if (node?.kind === "sequence") return wrongEnding(node.statements.at(-1) ?? null, local, startsEmpty);
  if (node?.kind === "if") {
    if (!node.whenTrue || !node.whenFalse) return isExit(node.whenTrue ?? node.whenFalse) && !startsEmpty ? null : node;
    return wrongEnding(node.whenTrue, local, startsEmpty) ?? wrongEnding(node.whenFalse, local, startsEmpty);
  }
  if (!node) return null;
  // `keys.inject(root) { |h, key| h[key] ||= {} }` walks down on purpose, but only a root with a name survives that.
  return isPrinting(node) || (endsWithPart(node, local) && (startsEmpty || isUpdate(node))) ? node : null;
}

function isPrinting(node: Node): boolean {
  return node.kind === "call" && node.receiver === null && (node.name === "puts" || node.name === "print");
}

function isUpdate(node: Node): boolean {
  return node.kind === "operatorAssign" && node.operator !== "||";
}

/** `acc[k] = v`, `acc[k] << v` and `acc.store(k, v)` all give something that `acc` holds. */
function endsWithPart(node: Node, local: Local): boolean {
  const isLocal = (it: Node | null): boolean => it?.kind === "local" && it.local === local;
  if (node.kind === "assign" || node.kind === "operatorAssign")
    return node.target.kind === "callTarget" && isLocal(node.target.receiver);
  if (node.kind !== "call" || !node.receiver) return false;
  if (isLocal(node.receiver)) return node.name === "store" || node.name === "delete";
  const { receiver } = node;
  const isPart =
    (receiver.kind === "call" && receiver.name === "[]" && isLocal(receiver.receiver)) || endsWithPart(receiver, local);
  return isPart && factsOf(node.name)?.mutates === "adds";
}

/** What the statement does is not lost when the block goes on to give the accumulator. */
function changes(node: Node | null, local: Local): boolean {
  if (node?.kind === "sequence") return changes(node.statements.at(-1) ?? null, local);
  if (node?.kind === "if") return [node.whenTrue, node.whenFalse].every((branch) => !branch || changes(branch, local));
  if (node?.kind === "local") return node.local === local;
  if (node?.kind === "assign" || node?.kind === "operatorAssign")
    return node.target.kind === "callTarget" || (node.target.kind === "local" && node.target.local === local);
  return node?.kind === "call" && (isPrinting(node) || changesReceiver(node.name));
}
