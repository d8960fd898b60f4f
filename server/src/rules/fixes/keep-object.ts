// The repairs of a `!` method's nil: the method without `!` where nobody else sees the object, and otherwise `tap`.

import type { Called } from "../../interpreter/state/events";
import { factsOf } from "../../models/method-facts";
import { withoutSplat } from "../../syntax/children";
import type { Call, Node } from "../../syntax/tree";
import { pathTo } from "../facts/changes";
import { visitsOf } from "../facts/visits";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { canMoveIntoBlock, unusedName } from "./blocks";
import { insertion, suggestion } from "./edits";
import { canChangeInPlace, isUnseenCallers } from "./in-place";
import { makesObject } from "./new-object";

export function keepObjectFix(evidence: Evidence, call: Call, isAssignedBack: boolean): Fix[] {
  const visits = visitsOf(evidence).at(call);
  const receivers = visits.map(({ invocation }) => invocation.receiver);
  const isOwn = ({ invocation: { receiver } }: Called): boolean =>
    canChangeInPlace(evidence, receiver, call) &&
    !pathTo(receiver).some(({ kind, holder }) => holder !== null || kind === "argument");
  const isUnseen = isSurelyNew(call.receiver) || (isAssignedBack && visits.every(isOwn));
  // The twins of a Set's methods give an Array, and those of a Hash drop its default.
  const isOfAnyCollection = factsOf(call.name)?.mutates === "removes" || call.name === "flatten!";
  const keepsClass =
    !isOfAnyCollection ||
    receivers.every(({ objects }) => objects.every(({ shape }) => shape === "array")) ||
    givesArray(call.receiver);
  if (isUnseen && keepsClass) return withoutBang(call.name, call.nameSpan.end);
  // With `tap` the method would go on changing its caller's object, which the method without `!` ends too.
  if (visits.some(({ invocation, activation }) => isUnseenCallers(invocation.receiver, activation))) {
    const { receiver } = call;
    const isLastUse = isAssignedBack || (receiver?.kind === "local" && receiver.local.reads.at(-1) === receiver);
    return isLastUse && keepsClass ? withoutBang(call.name, call.nameSpan.end) : [];
  }
  const moved = [
    ...call.args.map(withoutSplat),
    ...(call.block ? [call.block.kind === "block" ? call.block : call.block.value] : []),
  ];
  if (!moved.every(canMoveIntoBlock)) return [];
  const title = "Keep the object, with `tap`";
  if (moved.length === 0)
    return suggestion(title, [{ span: { start: call.nameSpan.start, end: call.end }, text: `tap(&:${call.name})` }]);
  const name = unusedName("changed", call);
  return suggestion(title, [insertion(call.nameSpan.start, `tap { |${name}| ${name}.`), insertion(call.end, " }")]);
}

/** `names.map(&:strip!)`, where `symbol` is the `:strip!`. */
export function keepElementsFix(evidence: Evidence, call: Call, symbol: Node, name: string): Fix[] {
  const { receiver } = call;

  const local = receiver?.kind === "local" && receiver.local.role === "variable" ? receiver.local : null;
  const isLastUse =
    local?.reads.length === 1 &&
    evidence.flows.sourcesOf(local).every(({ value }) => value.kind !== "splat" && holdsNewObjects(value));
  if (holdsNewObjects(receiver) || isLastUse) return withoutBang(name, symbol.end);
  const rest = { start: call.nameSpan.end, end: call.end };
  // In a script, a `map` that also changes the originals is a fault of its own.
  const isEnclosed =
    (!evidence.interpretation.isScript || call.name.endsWith("!")) &&
    call.args.length === 0 &&
    evidence.source(rest).startsWith("(");
  return isEnclosed
    ? suggestion("Keep each object, with `tap`", [{ span: rest, text: ` { |item| item.tap(&:${name}) }` }])
    : [];
}

function holdsNewObjects(list: Node | null): boolean {
  if (list?.kind === "array") return list.elements.every((it) => it.kind !== "splat" && makesObject(it));
  return list?.kind === "call" && ["split", "lines", "chars", "scan", "readlines"].includes(list.name);
}

/** An unknown receiver's `keys`, `values` or `lines` may be a plain reader. */
function isSurelyNew(node: Node | null): boolean {
  return !!node && makesObject(node) && !(node.kind === "call" && ["keys", "values", "lines"].includes(node.name));
}

function givesArray(node: Node | null): boolean {
  return (
    node?.kind === "call" && ["split", "chars", "map", "collect", "flat_map", "sort", "sort_by"].includes(node.name)
  );
}

function withoutBang(name: string, end: number): Fix[] {
  return suggestion(`Use \`${name.slice(0, -1)}\`, which always gives a result`, [
    { span: { start: end - 1, end }, text: "" },
  ]);
}
