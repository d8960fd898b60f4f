// A record's reader gives the record's own value, or a view of its association, and a method uses that as scratch space.

import { isNamedLike } from "../../../conventions";
import { copyingTwinOf, givesNilIfUnchanged, takesOut } from "../../../models/method-facts";
import { COLLECTION_WRITES, SAVES } from "../../../models/rails/active-record";
import { isController } from "../../../project/filters";
import { encloses } from "../../../syntax/spans";
import type { Call, Def } from "../../../syntax/tree";
import { holdsAny, placementOf } from "../../facts/placement";
import { isResultUsed } from "../../facts/rails/callers";
import { railsChangesOf, type RailsChange } from "../../facts/rails/changes";
import * as purpose from "../../facts/rails/purpose";
import { isTemplate } from "../../facts/rails/request-data";
import { hedged, type AttributeValue, type CollectionValue } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { bodyAround, readsIn, variableName, type HeldIn } from "../../facts/rails/variables";
import { relatedLocations } from "../../facts/related-locations";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* recordsAsScratch(evidence: Evidence): Iterable<RuleReport> {
  const told = new Set<unknown>();
  for (const change of railsChangesOf(evidence)) {
    const { node, target } = change;
    if ((target.kind !== "attribute" && target.kind !== "collection") || told.has(target.read)) continue;
    if (!isScratch(evidence, change, target)) continue;
    told.add(target.read);
    if (target.kind === "attribute" && target.listedBy) {
      const what = target.isPart ? "what is inside" : "the very object of";
      const sentence = `${evidence.quote(target.listedBy)} is a new collection, but holds ${what} a record's own \`${target.name}\`, so \`${change.name}\` changes the record, and its next \`save\` stores the change.`;
      yield { severity: "warning", span: node, message: hedged(target, sentence), related: [], fixes: [] };
      continue;
    }
    const variable = purpose.variableChanged(change);
    const subject = variable ? `\`${variableName(variable)}\`` : evidence.quote(target.read);
    const copy = target.kind === "collection" ? ".to_a" : target.isPart ? ".deep_dup" : ".dup";
    yield {
      severity: "warning",
      span: node,
      message: hedged(target, consequence(subject, target, change.name, variable !== null)),
      related: relatedLocations(node, [target.alias, `${subject} is given the record's own \`${target.name}\` here`]),
      fixes: suggestion(
        `Work on a copy, with \`${copy.slice(1)}\``,
        isCopyEnough(evidence, change) ? withCall(evidence, target.read, copy) : null,
      ),
    };
  }
}

/** A copy that nothing keeps would lose the change, and an array cannot stand in for a relation. */
function isCopyEnough(evidence: Evidence, change: RailsChange): boolean {
  const variable = purpose.variableChanged(change);
  // A `dup` of the collection would still hold the elements that `each(&:strip!)` changes.
  if (!change.receiver) return false;
  if (!variable) return purpose.useOf(evidence, change.node).kind !== "discarded";
  if (change.target.kind !== "collection") return true;
  const uses = readsIn(bodyAround(evidence, change.node), variable).map((read) => purpose.useOf(evidence, read));
  return (
    variable.kind === "local" &&
    uses.every((use) => use.kind === "discarded" || (use.kind === "receiver" && !!use.call.block))
  );
}

function consequence(subject: string, target: AttributeValue | CollectionValue, how: string, isAlias: boolean): string {
  const name = isAlias ? ` \`${target.name}\`` : "";
  if (target.kind === "collection")
    return `${subject} is the association${name} itself and not an array, so \`${how}\` changes it and, for a saved record, writes to the database.`;
  const what = `${target.isPart && isAlias ? "leads into" : "is"} the record's own${name || " value"}`;
  return `${subject} ${what} and not a copy, so this changes the record, and its next \`save\` stores the change.`;
}

function isScratch(evidence: Evidence, change: RailsChange, target: AttributeValue | CollectionValue): boolean {
  if ((target.kind === "collection" && !COLLECTION_WRITES.has(change.name)) || isBuiltHere(target)) return false;
  const method = placementOf(evidence).methodAround(change.node);
  if (!method) return false;
  // A view is there to show a record, whatever it does with the changed value.
  if (isTemplate(evidence, method)) return change.node.kind !== "operatorAssign";
  if (purpose.assignsIn(method.body, target.name)) return false;
  const variable = purpose.variableChanged(change);
  if (variable?.kind === "local" && isWorkedOn(evidence, change, target, method, variable)) return true;
  const isDeliberate = purpose.isCommand(evidence, method) || purpose.savesIn(method.body);
  // Whoever means to change a record does not go by way of a list of its values.
  if (target.kind === "attribute" && target.listedBy) return !isDeliberate;
  // An object that keeps a record's value in a field of its own, and never saves, takes it for its own.
  if (
    variable?.kind === "instanceVariable" &&
    target.kind === "attribute" &&
    target.alias &&
    !encloses(method, target.alias)
  )
    return !isDeliberate && !evidence.interpretation.program.calls.some(({ name }) => SAVES.has(name));
  const tap = tapAround(evidence, change);
  if (tap) return !isDeliberate && purpose.isComputedFrom(evidence, tap, isResultUsed(evidence, method) !== false);
  const isText = isTextChange(change, target);
  if (!isText && isDeliberate) return false;
  const { name, node } = change;
  if (node.kind === "call" && !takesOut(name) && purpose.isComputedFrom(evidence, node, false)) return true;
  if (
    node.kind === "call" &&
    purpose.useOf(evidence, node).kind === "returned" &&
    isAnswer(evidence, change, target, method)
  )
    return true;
  if (!isReadingAction(evidence, method) || purpose.savesIn(method.body))
    return !variable && isWorkOfQuery(evidence, change, method);
  return variable ? variable.kind === "instanceVariable" : isText;
}

/** `prefs.tap { |it| it.delete(:key) }`, whose value is the changed object. */
function tapAround(evidence: Evidence, { receiver }: RailsChange): Call | null {
  const placement = placementOf(evidence);
  const block = receiver?.kind === "local" ? placement.blockOf(receiver.local.scope) : null;
  const call = block && receiver?.kind === "local" && receiver.local.role === "parameter" && placement.parentOf(block);
  return call && call.kind === "call" && call.name === "tap" ? call : null;
}

/** The method's result is the changed object. One that only adds words to a text is taken to give a text. */
function isAnswer(
  evidence: Evidence,
  change: RailsChange,
  target: AttributeValue | CollectionValue,
  method: Def,
): boolean {
  if (purpose.onlyAnswers(evidence, method, target.name)) return true;
  const addsWords = isTextChange(change, target) && /^(<<|concat|prepend|insert)$/.test(change.name);
  // `def excerpt = body.slice!(0, 80)`, unlike `def reverse_body = body.reverse!`.
  const isOnlyTransformed =
    method.body.statements.length === 1 &&
    ((copyingTwinOf(change.name) !== null && !givesNilIfUnchanged(change.name)) || change.name === "slice!") &&
    !purpose.isNamedForChange(method, target.name);
  return (
    (addsWords || isOnlyTransformed) &&
    method.parameters.required.length === 0 &&
    !purpose.isCommand(evidence, method) &&
    !purpose.savesIn(method.body) &&
    isResultUsed(evidence, method) !== false
  );
}

/** The method goes on to compute with the local through which it made the change. */
function isWorkedOn(
  evidence: Evidence,
  change: RailsChange,
  target: AttributeValue | CollectionValue,
  method: Def,
  local: HeldIn,
): boolean {
  const isCommand = purpose.isCommand(evidence, method);
  const saves = purpose.savesIn(method.body);
  // Nobody edits a string under another name and computes with that, in order to store it. With a list or a hash they may,
  // unless they have named it for another job, as in `recipients = members`, and the method is not named for the change.
  const isRenamed = !variableName(local).includes(target.name) && !purpose.isCallback(evidence, method);
  const isNamedForIt = isNamedLike("command", method.name) && method.name !== "update";
  const isForOtherJob = isRenamed && !isNamedForIt && (target.kind === "collection" || !saves);
  if ((isCommand || saves) && !isTextChange(change, target) && !isForOtherJob) return false;
  const reads = purpose.laterReads(evidence, change, local, method);
  return reads.some((read) => purpose.isComputedFrom(evidence, read, !isCommand && !saves));
}

function isTextChange(change: RailsChange, target: AttributeValue | CollectionValue): boolean {
  return target.kind === "attribute" && (target.content === "text" || (!target.isPart && editsText(change)));
}

/** `def display_name; name << " (admin)" if admin?; name; end`. An assignment, as in `prefs[:a] = 1`, says what it does. */
function isWorkOfQuery(evidence: Evidence, { node, target }: RailsChange, method: Def): boolean {
  if (target.kind !== "attribute" || node.kind !== "call") return false;
  const isRead = holdsAny(
    method.body,
    (it) =>
      it.kind === "call" &&
      it.name === target.name &&
      it.start >= node.end &&
      purpose.isComputedFrom(evidence, it, true),
  );
  return isRead && purpose.onlyAnswers(evidence, method, target.name);
}

/** Where the column's type is not known: `<< " (draft)"` adds to a text, where `<< "draft"` may add to a list. */
function editsText({ name, node }: RailsChange): boolean {
  const [start] = node.kind === "call" && node.args[0]?.kind === "string" ? node.args[0].parts : [];
  return (
    (name === "<<" && typeof start === "string" && /^\W/.test(start)) ||
    /^(g?sub|tr|[lr]?strip|squish|(up|down)case)!$/.test(name)
  );
}

function isBuiltHere({ record }: AttributeValue | CollectionValue): boolean {
  const made = record.alias?.value;
  return made?.kind === "call" && !record.madeBy && /^(new|build|create!?|dup|find_or_\w+!?)$/.test(made.name);
}

function isReadingAction(evidence: Evidence, method: Def): boolean {
  const values = railsValuesOf(evidence);
  return (
    isNamedLike("readingAction", method.name) &&
    values.ask((all) => isController(all, values.placeOf(method.body).type))
  );
}
