// The repairs of an assignment that nobody sees: change the object, or let the block's result count.

import type { Shape } from "../../heap/object";
import type { Block, Call } from "../../syntax/tree";
import type { Fix } from "../finding";
import type { Rebinding } from "../facts/rebindings";
import type { Evidence } from "../rule";
import { visitsOf } from "../facts/visits";

export function changeInPlaceFix(evidence: Evidence, { node, local, visits }: Rebinding): Fix[] {
  const shapes = visits.flatMap(({ previous, value }) =>
    [...(previous?.objects ?? []), ...value.objects].map(({ shape }) => shape),
  );
  const known = shapes.find((shape) => shape !== "unknown") ?? node.value.kind;
  const canChange = visits.every(
    ({ previous }) => previous?.objects.every((object) => !object.fixed) && previous.objects.length > 0,
  );
  const changeable: readonly string[] = ["array", "hash", "set", "string"] satisfies Shape[];
  const source = evidence.source(node.value);
  if (!canChange || !changeable.includes(known) || node.target.kind !== "local") return [];
  const value = node.value.kind === "array" && !node.value.bracketed ? `[${source}]` : source;
  const text =
    node.kind === "assign"
      ? `${local.name}.replace(${value})`
      : node.operator === "+" && known !== "set"
        ? `${local.name}.concat(${value})`
        : `${local.name}.replace(${local.name} ${node.operator} (${value}))`;
  return [{ title: "Change the object itself", certain: false, edits: [{ span: node, text }] }];
}

/** `each` becomes `map!`, and `each_with_object` becomes `inject`, where the assignment is the block's last word. */
export function collectResultsFix(evidence: Evidence, { node, local }: Rebinding, call: Call, block: Block): Fix[] {
  const [first, second, ...others] = block.parameters.required;
  if (block.body.statements.at(-1) !== node || !first || others.length > 0 || local.shadows) return [];
  const receivers = visitsOf(evidence)
    .at(call)
    .map(({ invocation }) => invocation.receiver);
  const isArray = receivers.every(
    ({ objects }) => objects.length > 0 && objects.every(({ shape }) => shape === "array"),
  );
  if (call.name === "each" && !second && isArray) {
    return [
      { title: "Store the results, with `map!`", certain: false, edits: [{ span: call.nameSpan, text: "map!" }] },
    ];
  }
  if (call.name !== "each_with_object" || second?.kind !== "local" || second.local !== local) return [];
  const parameters = {
    span: { start: first.start, end: second.end },
    text: `${local.name}, ${evidence.source(first)}`,
  };
  const edits = [{ span: call.nameSpan, text: "inject" }, parameters];
  return [{ title: "Pass the result on, with `inject`", certain: false, edits }];
}
