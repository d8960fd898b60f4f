// `scope.where(…)` on a line of its own: a query method gives a new relation, and leaves the one it is called on alone.

import { COPIES_OF_PARAMETERS, QUERIES } from "../../../models/rails/active-record";
import { scopeMark } from "../../../project/marks";
import type { Call, Node } from "../../../syntax/tree";
import { placementOf } from "../../facts/placement";
import { isOnRails, projectHas } from "../../facts/rails/changes";
import { isQuery } from "../../facts/rails/results";
import { hedged } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { isHeldIn, variableName, type HeldIn } from "../../facts/rails/variables";
import { contextOf } from "../../facts/value-context";
import { insertion, suggestion } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* droppedQueries(evidence: Evidence): Iterable<RuleReport> {
  if (!isOnRails(evidence)) return;
  for (const call of evidence.flows.looseCalls) {
    if (call.block || !mayOnlyCopy(evidence, call.name) || contextOf(placementOf(evidence), call).kind !== "discarded")
      continue;
    const message = messageFor(evidence, call);
    if (message === null) continue;
    const variable = variableAtStart(call);
    const name = variable && variableName(variable);
    const isBare = variable?.start === call.start && !call.safe;
    yield {
      severity: "warning",
      span: call,
      message,
      related: [],
      fixes: suggestion(
        `Assign the result to \`${name ?? ""}\``,
        name && isBare ? [insertion(call.start, `${name} = `)] : null,
      ),
    };
  }
}

function mayOnlyCopy(evidence: Evidence, name: string): boolean {
  return QUERIES.has(name) || name === "not" || COPIES_OF_PARAMETERS.has(name) || projectHas(evidence, scopeMark(name));
}

function messageFor(evidence: Evidence, call: Call): string | null {
  const values = railsValuesOf(evidence);
  const { name } = call;
  const receiver = values.receiverOf(call, call);
  const dropped = `\`${name === "not" ? "where.not" : name}\` gives a new relation and changes none, and nothing takes the result, so this line has no effect on any query.`;
  if (!receiver) return isConditionOnUnknown(evidence, call) ? `On a relation, ${dropped}` : null;
  if (receiver.kind === "model" || receiver.kind === "relation" || receiver.kind === "collection")
    return name === "not" || values.ask(() => isQuery(call, receiver.model, values.modelOf))
      ? hedged(receiver, dropped)
      : null;
  const isParameters = receiver.kind === "parameters" || (receiver.kind === "copy" && receiver.of === "parameters");
  // `permit` and `expect` may be there to raise.
  if (!isParameters || !COPIES_OF_PARAMETERS.has(name) || /^(permit|expect|to_h)$/.test(name)) return null;
  return `\`${name}\` gives new parameters and leaves these alone, and nothing takes the result.`;
}

/** Arel's `where` changes its receiver, but takes neither a hash nor values to bind. */
function isConditionOnUnknown(evidence: Evidence, call: Call): boolean {
  let link: Node | null = call;
  for (; link?.kind === "call" && (QUERIES.has(link.name) || link.name === "not"); link = link.receiver) {
    const [first, second] = link.args;
    const isWhere =
      link.name === "where" ||
      (link.name === "not" && link.receiver?.kind === "call" && link.receiver.name === "where");
    if (isWhere && (first?.kind === "hash" || (first?.kind === "string" && second)))
      return railsValuesOf(evidence).ask((all) => all.definers("where").length === 0);
  }
  return false;
}

/** `scope` in `scope.where(…).order(…)`. */
function variableAtStart({ receiver }: Call): HeldIn | null {
  let root = receiver;
  while (root?.kind === "call" && QUERIES.has(root.name)) root = root.receiver;
  return root && isHeldIn(root) ? root : null;
}
