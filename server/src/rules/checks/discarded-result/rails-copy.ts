// A change to an object that Rails made for one call, such as `attributes` or `order_params`, which nothing keeps.

import type { ChangeEffect } from "../../../effects/data";
import { addsElement, takesOut } from "../../../models/method-facts";
import { NEW_RAILS_MARK, OLD_RAILS_MARK } from "../../../project/marks";
import { nameIn } from "../../../project/members";
import type { Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Def } from "../../../syntax/tree";
import { effectsOf } from "../../facts/borrowing";
import { isResultAlwaysDropped } from "../../facts/rails/callers";
import { callAt, holdsAny, isLoopOrBlock, placementOf } from "../../facts/placement";
import { railsChangesOf, type RailsChange } from "../../facts/rails/changes";
import { isOnRails, projectHas } from "../../facts/rails/project-marks";
import { isCommand, onlyAnswers, useOf, variableChanged } from "../../facts/rails/purpose";
import { hedged, type CopyValue } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { bodyAround, readsIn } from "../../facts/rails/variables";
import { relatedLocations } from "../../facts/related-locations";
import type { Evidence, RuleReport } from "../../rule";

const EXPLANATIONS: Readonly<Record<CopyValue["of"], (call: string) => string>> = {
  record: (call) => `${call} gives a copy each time, so this change never reaches the record.`,
  ids: (call) =>
    `${call} is only a list of ids, so this change never reaches the association or the database. Assign the ids instead.`,
  relation: (call) => `${call} gives a new array each time, so this changes neither the relation nor the database.`,
  errors: (call) =>
    `${call} gives a new array each time since Rails 7.0, so this leaves the record's errors as they were. Use \`errors.add\` or \`errors.delete\`.`,
  messages: (call) =>
    `${call} is a copy, or frozen, since Rails 7.0, so this cannot change the record's errors. Use \`errors.add\` or \`errors.delete\`.`,
  parameters: (call) => `${call} makes a new object at each call, so the next call does not have this change.`,
  "nested parameters": (call) => `${call} is made anew at each call, so the next call does not have this change.`,
  cache: (call) =>
    `${call} gives an object that the cache does not keep, so the next read does not have this change. Write the value back.`,
};

export function* changedRailsCopies(evidence: Evidence): Iterable<RuleReport> {
  for (const change of railsChangesOf(evidence)) {
    const { node, target } = change;
    if (target.kind === "copy" && isLost(evidence, change, target)) {
      yield {
        severity: "warning",
        span: node,
        message: hedged(
          target,
          EXPLANATIONS[target.of](evidence.quote({ start: target.read.start, end: endOfCall(target) })),
        ),
        related: relatedLocations(node, [target.alias, "The copy is made here, and nothing reads it after the change"]),
        fixes: [],
      };
    } else if (
      target.kind === "record" &&
      target.madeBy === change.receiver &&
      isUnsavedColumn(evidence, change, target.model)
    ) {
      yield {
        severity: "warning",
        span: node,
        message: hedged(
          target,
          `${evidence.quote(target.madeBy)} makes a new record at each call, and nothing keeps or saves this one, so the change is lost.`,
        ),
        related: [],
        fixes: [],
      };
    }
  }
}

function endOfCall({ read, of }: CopyValue): number {
  return of === "cache" ? read.nameSpan.end : read.end;
}

function isUnsavedColumn(evidence: Evidence, { name, target }: RailsChange, model: string): boolean {
  const values = railsValuesOf(evidence);
  const member = values.ask(() => values.modelOf(model).memberNamed(name.slice(0, -1)));
  const isFound = target.kind === "record" && target.madeBy?.name !== "clone";
  return isFound && name.endsWith("=") && member?.kind === "attribute" && member.content !== "presumed";
}

/** An XML node has `attributes` too, and may be called `link` or `image` as a model is. */
function concernsColumn(evidence: Evidence, { node }: RailsChange, model: string): boolean {
  const values = railsValuesOf(evidence);
  const key = nameIn(callAt(node)?.args[0]);
  return key === null || key === "id" || values.ask(() => values.modelOf(model).memberNamed(key)) !== null;
}

function isLost(evidence: Evidence, change: RailsChange, copy: CopyValue): boolean {
  const { node, name, receiver } = change;
  const body = bodyAround(evidence, node);
  if (copy.guess && copy.record && !concernsColumn(evidence, change, copy.record.model)) return false;
  // Until Rails 7.0, `errors[:name] << "is taken"` did add an error.
  const isOfErrors = copy.of === "errors" || copy.of === "messages";
  if (isOfErrors && projectHas(evidence, OLD_RAILS_MARK) && !projectHas(evidence, NEW_RAILS_MARK)) return false;
  if (receiver !== copy.read) return isNeverReadAgain(evidence, change, body);
  // An assignment gives the value assigned, and never the copy.
  if (node.kind !== "call") return true;
  const use = useOf(evidence, node);
  if (use.kind === "discarded") return true;
  if (copy.of === "parameters" && takesOut(name)) return isCalledAgain(evidence, body, copy);
  return (
    use.kind === "returned" &&
    !takesOut(name) &&
    (isOfErrors ? addsElement(name) && isReporting(change) : isForItsEffect(evidence, use.def, copy))
  );
}

/** `def enroll_in(course) = course_ids << course.id` is given something to add, and no caller takes its result. */
function isForItsEffect(evidence: Evidence, method: Def, { of, read }: CopyValue): boolean {
  if (isCommand(evidence, method) || isResultAlwaysDropped(evidence, method)) return true;
  const isGiven = of === "ids" && method.parameters.required.length > 0 && !method.name.includes("ids");
  return isGiven && !onlyAnswers(evidence, method, read.name);
}

/** `normalize(order_params)` on a line of its own, where all that `normalize` does is to change its argument. */
export function* copiesChangedByCallees(evidence: Evidence): Iterable<RuleReport> {
  for (const call of isOnRails(evidence) ? evidence.interpretation.program.calls : []) {
    const [given] = call.args;
    if (call.receiver || given?.kind !== "call" || !given.name.endsWith("params")) continue;
    const copy = useOf(evidence, call).kind === "discarded" ? railsValuesOf(evidence).of(given) : null;
    const found = copy?.kind === "copy" ? effectsOf(evidence).calleesAt(call.nameSpan) : null;
    const [callee, other] = found && !found.isGuessed ? found.callees : [];
    if (!callee || other) continue;
    const { changes, parameters, callsUnseen } = callee.effects;
    const isOnIt = ({ path }: ChangeEffect): boolean => path.root === "parameter" && path.name === parameters[0]?.name;
    if (callsUnseen || changes.length === 0 || !changes.every((it) => isOnIt(it) && it.path.steps.length === 0))
      continue;
    const message = `\`${call.name}\` changes its argument. ${EXPLANATIONS.parameters(evidence.quote(given))}`;
    yield { severity: "warning", span: call, message, related: [], fixes: [] };
  }
}

/** `errors[:name] << "is taken"`, rather than a list of messages that is being put together. */
function isReporting({ receiver }: RailsChange): boolean {
  return receiver?.kind === "call" && receiver.name === "[]";
}

/** `token = order_params.delete(:token)`, and then `Order.new(order_params)` with the token in it again. */
function isCalledAgain(evidence: Evidence, body: Part, { read }: CopyValue): boolean {
  const isTakenWhole = (it: Part): boolean =>
    it.kind === "call" &&
    it.name === read.name &&
    !it.receiver &&
    useOf(evidence, it).kind === "argument" &&
    !isReceiver(it);
  const isReceiver = (it: Part): boolean => {
    const parent = placementOf(evidence).parentOf(it);
    return parent?.kind === "call" && parent.receiver === it;
  };
  return !read.receiver && holdsAny(body, (it) => it.start > read.end && isTakenWhole(it));
}

/** The copy is in a local, whose every use is a change with no result. */
function isNeverReadAgain(evidence: Evidence, change: RailsChange, body: Part): boolean {
  const variable = variableChanged(change);
  if (variable?.kind !== "local" || variable !== change.receiver || !encloses(body, variable.local.declaration))
    return false;
  const placement = placementOf(evidence);
  if (placement.parentOf(change.target.alias ?? variable)?.kind !== "sequence") return false;
  const isRepeated = placement
    .ancestorsOf(change.node)
    .some((it) => isLoopOrBlock(it) && !encloses(it, variable.local.declaration));
  const guards = placement
    .ancestorsOf(change.node)
    .flatMap((it) => (it.kind === "if" && !encloses(it.condition, change.node) ? it.condition : []));
  const isOnlyTested = (read: Part): boolean => {
    const parent = placement.parentOf(read);
    const isEarlier = read.start < change.node.start || guards.some((guard) => encloses(guard, read));
    return !isRepeated && isEarlier && parent?.kind === "call" && parent.receiver === read && parent.name.endsWith("?");
  };
  const isChangeOnly = (read: typeof variable): boolean => {
    const use = useOf(evidence, read);
    return (
      use.kind === "discarded" ||
      (use.kind === "returned" && read === variable && isCommand(evidence, use.def) && !takesOut(change.name))
    );
  };
  return readsIn(body, variable).every((read) => read.kind === "local" && (isChangeOnly(read) || isOnlyTested(read)));
}
