// The repairs of an assignment that nobody sees: change the object, let the block's result count, or assign the attribute.

import type { Shape } from "../../heap/object";
import type { Value } from "../../heap/value";
import type { Binding } from "../../interpreter/state/events";
import type { Block, Call, Local, Span } from "../../syntax/tree";
import { isCommand } from "../facts/intent";
import { placementOf } from "../facts/placement";
import type { Rebinding } from "../facts/rebindings";
import { resultUseOf } from "../facts/result-use";
import { visitsOf } from "../facts/visits";
import { isWrittenEmpty } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import { jumpsIn } from "./blocks";
import { insertion, suggestion, textAfter } from "./edits";
import { canChangeInPlace, hasNoDefault, mayBeFrozen, wouldSurpriseCaller } from "./in-place";
import { makesObject } from "./new-object";

export function changeInPlaceFix(evidence: Evidence, { node, local, visits, unread }: Rebinding): Fix[] {
  // After an earlier assignment the variable no longer has the object that others see.
  if (node.target.kind !== "local" || local.writes.length > 2 || local.shadows) return [];
  const shape = visits[0]?.previous?.objects[0]?.shape;
  const isFit = ({ previous, value }: Binding): boolean =>
    !!previous &&
    canChangeInPlace(evidence, previous, node) &&
    value.kinds === 0 &&
    [...previous.objects, ...value.objects].every((it) => it.shape === shape);
  if (!shape || !visits.every(isFit)) return [];
  const hasDefault =
    shape === "hash" &&
    visits.some(({ previous, value }) =>
      [...(previous?.objects ?? []), ...value.objects].some((it) => !hasNoDefault(evidence, it)),
    );
  const text = inPlaceCode(evidence, node, local, { shape, hasDefault });
  // A method that goes on to use its argument, or is not named for a change, would now surprise its caller.
  const isArgument = local.role === "parameter" && local.scope.kind === "method";
  const isOutright = [".clear", ".replace("].some((call) => text?.startsWith(local.name + call));
  if (isArgument && !(unread && (isOutright || visits.every(({ activation }) => isCommand(activation))))) return [];
  return suggestion("Change the object itself", text === null ? null : [{ span: node, text }]);
}

function inPlaceCode(
  evidence: Evidence,
  node: Rebinding["node"],
  local: Local,
  { shape, hasDefault }: { shape: Shape; hasDefault: boolean },
): string | null {
  const { name } = local;
  const { value } = node;
  const source = value.kind === "array" && !value.bracketed ? `[${evidence.source(value)}]` : evidence.source(value);
  if (value.kind === "begin" || value.kind === "sequence") return null;
  if (node.kind === "operatorAssign") {
    if (node.operator === "+" && shape !== "set") return `${name}.concat(${source})`;
    return /^[-+*&|]$/.test(node.operator) ? `${name}.replace(${name} ${node.operator} (${source}))` : null;
  }
  if (value.kind !== "call" && isWrittenEmpty(value)) return `${name}.clear`;
  const isOnItself = value.kind === "call" && value.receiver?.kind === "local" && value.receiver.local === local;
  if (isOnItself && value.name === "merge")
    return `${name}.merge!${evidence.source({ start: value.nameSpan.end, end: value.end })}`;
  // `Hash#replace` takes over the other hash's default too.
  return hasDefault ? null : `${name}.replace(${source})`;
}

/** `each` becomes `map!`, and `each_with_object` becomes `inject`, where the assignment is the block's last word. */
export function collectResultsFix(evidence: Evidence, { node, local }: Rebinding, call: Call, block: Block): Fix[] {
  const { required, optional, rest, trailingComma } = block.parameters;
  const [first, second, ...others] = required;
  if (block.body.statements.at(-1) !== node || node.target.kind !== "local" || local.shadows) return [];
  // A `next` would give nil for that element, and a `break` would leave half the results stored.
  if (!first || others.length + optional.length > 0 || rest || trailingComma || jumpsIn(block.body).length > 0)
    return [];
  if (call.name === "each" && !second && first.kind === "local" && first.local === local) {
    const receivers = visitsOf(evidence)
      .at(call)
      .map(({ invocation }) => invocation.receiver);
    const isFit = (it: Value): boolean =>
      it.objects[0]?.shape === "array" && canChangeInPlace(evidence, it, call) && !wouldSurpriseCaller(it);
    const isKept = receivers.length > 0 && !!call.receiver && !makesObject(call.receiver);
    return isKept && receivers.every(isFit)
      ? suggestion("Store the results, with `map!`", [{ span: call.nameSpan, text: "map!" }])
      : [];
  }
  if (call.name !== "each_with_object" || second?.kind !== "local" || second.local !== local) return [];
  if (resultUseOf(evidence, call) === "dropped") return [];
  return suggestion("Pass the result on, with `inject`", [
    { span: call.nameSpan, text: "inject" },
    { span: first, text: local.name },
    { span: second, text: evidence.source(first) },
  ]);
}

/** Once no write makes it a local, each read finds the reader, or is given the `@` too. */
export function assignAttributeFix(
  evidence: Evidence,
  { node, name, local, visits }: Rebinding,
  prefix: "self." | "@",
  hasReader: boolean,
): Fix[] {
  const placement = placementOf(evidence);
  const title = `Assign \`${prefix}${local.name}\``;
  const isSealed = visits.some(({ activation }) => activation.self.objects.some((it) => mayBeFrozen(evidence, it)));
  if (isSealed && placement.methodAround(node)?.name !== "initialize") return [];
  if (local.role !== "variable") return suggestion(title, [insertion(name.start, prefix)]);
  // With several assignments it may also serve as a local, and a pattern can bind nothing else.
  const isAlone = local.writes.length === 1;
  const isAssigned = (write: Span): boolean =>
    evidence.flows.assignments.some(({ target }) => target.start === write.start);
  if (!isAlone && (local.reads.length > 0 || !local.writes.every(isAssigned))) return [];
  // Ruby reads `size -1` and `list [0]` as calls with an argument, unless the name is a local.
  const staysAsItIs = (read: Span): boolean => !/^(:|[ \t]+([-+*&/%<:?][^\s=]|[[(]))/.test(textAfter(evidence, read));
  const isRecursive = placement.methodAround(node)?.name === local.name;
  const canRead = prefix === "@" || (hasReader && !isRecursive);
  if (local.reads.length > 0 && !(canRead && local.reads.every(staysAsItIs))) return [];
  const starts = [...local.writes, ...(prefix === "@" ? local.reads : [])].map(({ start }) => start);
  return suggestion(
    title,
    [...new Set(starts)].map((start) => insertion(start, prefix)),
  );
}
