// `scope.where(…)` on a line of its own: a query method gives a new relation, and leaves the one it is called on alone.

import { isNamedLike } from "../../../conventions";
import { factsOf } from "../../../models/method-facts";
import { COPIES_OF_PARAMETERS, QUERIES } from "../../../models/rails/active-record";
import { isController } from "../../../project/filters";
import { scopeMark } from "../../../project/marks";
import type { Call, Node } from "../../../syntax/tree";
import { placementOf } from "../../facts/placement";
import { isResultAlwaysDropped } from "../../facts/rails/callers";
import { isCallback } from "../../facts/rails/purpose";
import { isOnRails, projectHas } from "../../facts/rails/project-marks";
import { isTemplate } from "../../facts/rails/request-data";
import { isQuery } from "../../facts/rails/results";
import { hedged } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { bodyAround, isHeldIn, readsIn, variableName, type HeldIn } from "../../facts/rails/variables";
import { contextOf } from "../../facts/value-context";
import { insertion, suggestion } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* droppedQueries(evidence: Evidence): Iterable<RuleReport> {
  if (!isOnRails(evidence)) return;
  const onSelf = evidence.interpretation.program.calls.filter(
    ({ receiver, name, bare }) => !receiver && !bare && QUERIES.has(name),
  );
  for (const call of [...evidence.flows.looseCalls, ...onSelf]) {
    if (call.block || !mayOnlyCopy(evidence, call.name) || !mayBeDropped(evidence, call)) continue;
    const message = messageFor(evidence, call);
    if (message === null || !isDropped(evidence, call)) continue;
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

/** A sieve for `isDropped`, which may read other files. */
function mayBeDropped(evidence: Evidence, call: Call): boolean {
  const { kind } = contextOf(placementOf(evidence), call);
  return kind === "discarded" || (kind === "returned" && variableAtStart(call)?.kind === "instanceVariable");
}

/** Rails ignores what an action or a filter returns. */
function isDropped(evidence: Evidence, call: Call): boolean {
  const context = contextOf(placementOf(evidence), call);
  if (context.kind !== "returned" || isTemplate(evidence, context.def) || isResultAlwaysDropped(evidence, context.def))
    return true;
  if (!isNamedLike("readingAction", context.def.name) && !isCallback(evidence, context.def)) return false;
  const values = railsValuesOf(evidence);
  return (
    values.ask((all) => isController(all, values.placeOf(call).type)) &&
    !evidence.interpretation.program.calls.some(({ name, receiver }) => !receiver && name === context.def.name)
  );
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
  // An array has no query methods, so what is called like one is a relation.
  if (receiver.kind === "list") {
    const model =
      receiver.element.kind === "record" && receiver.guess && !factsOf(name) ? receiver.element.model : null;
    return model && values.ask(() => isQuery(call, model, values.modelOf)) ? `On a relation, ${dropped}` : null;
  }
  if (receiver.kind === "model" || receiver.kind === "relation" || receiver.kind === "collection")
    return name === "not" || values.ask(() => isQuery(call, receiver.model, values.modelOf))
      ? hedged(receiver, dropped)
      : null;
  const isParameters = receiver.kind === "parameters" || (receiver.kind === "copy" && receiver.of === "parameters");
  // `permit` and `expect` may be there to raise.
  if (!isParameters || !COPIES_OF_PARAMETERS.has(name) || /^(permit|expect|to_h)$/.test(name)) return null;
  return `\`${name}\` gives new parameters and leaves these alone, and nothing takes the result.`;
}

/** The line, or another that calls the same variable, has a query method that can only be a relation's. */
function isConditionOnUnknown(evidence: Evidence, call: Call): boolean {
  if (!QUERIES.has(call.name) && call.name !== "not") return false;
  const variable = variableAtStart(call);
  const placement = placementOf(evidence);
  const links = variable
    ? readsIn(bodyAround(evidence, call), variable).flatMap((it) => placement.parentOf(it) ?? [])
    : [];
  for (let link: Node | null = call; link?.kind === "call"; link = link.receiver) {
    if (!QUERIES.has(link.name) && link.name !== "not") break;
    links.push(link);
  }
  const isNotProjects = ({ name }: Call): boolean =>
    railsValuesOf(evidence).ask((all) => all.definers(name === "not" ? "where" : name).length === 0);
  return links.some((it) => it.kind === "call" && isOfRelation(evidence, it) && isNotProjects(it));
}

/** Arel's `where` changes its receiver, but takes no hash, and a string only where Arel is in sight. */
function isOfRelation(evidence: Evidence, { name, receiver, args: [first] }: Call): boolean {
  if (/^(includes|preload|eager_load|(left_(outer_)?)?joins|(re)?order)$/.test(name))
    return first?.kind === "hash" || (first?.kind === "symbol" && !/arel/i.test(evidence.interpretation.program.text));
  if (name !== "where" && !(name === "not" && receiver?.kind === "call" && receiver.name === "where")) return false;
  return first?.kind === "hash" || (first?.kind === "string" && !/arel/i.test(evidence.interpretation.program.text));
}

/** `scope` in `scope.where(…).order(…)`. */
function variableAtStart({ receiver }: Call): HeldIn | null {
  let root = receiver;
  while (root?.kind === "call" && QUERIES.has(root.name)) root = root.receiver;
  return root && isHeldIn(root) ? root : null;
}
