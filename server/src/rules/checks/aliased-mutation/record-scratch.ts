// A record's reader gives the record's own value, or a view of its association, and a method uses that as scratch space.

import { isNamedLike } from "../../../conventions";
import { takesOut } from "../../../models/method-facts";
import { COLLECTION_WRITES } from "../../../models/rails/active-record";
import { isController } from "../../../project/filters";
import type { Def } from "../../../syntax/tree";
import { holdsAny, placementOf } from "../../facts/placement";
import { railsChangesOf, type RailsChange } from "../../facts/rails/changes";
import * as purpose from "../../facts/rails/purpose";
import { hedged, type AttributeValue, type CollectionValue } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { variableName } from "../../facts/rails/variables";
import { relatedLocations } from "../../facts/related-locations";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* recordsAsScratch(evidence: Evidence): Iterable<RuleReport> {
  const told = new Set<unknown>();
  for (const change of railsChangesOf(evidence)) {
    const { node, target } = change;
    if ((target.kind !== "attribute" && target.kind !== "collection") || told.has(target.read)) continue;
    const method = placementOf(evidence).methodAround(node);
    if (!method || !isScratch(evidence, change, target, method)) continue;
    told.add(target.read);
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
        variable || purpose.useOf(evidence, node).kind !== "discarded" ? withCall(evidence, target.read, copy) : null,
      ),
    };
  }
}

function consequence(subject: string, target: AttributeValue | CollectionValue, how: string, isAlias: boolean): string {
  const name = isAlias ? ` \`${target.name}\`` : "";
  if (target.kind === "collection")
    return `${subject} is the association${name} itself and not an array, so \`${how}\` changes it and, for a saved record, writes to the database.`;
  const what = `${target.isPart && isAlias ? "leads into" : "is"} the record's own${name || " value"}`;
  return `${subject} ${what} and not a copy, so this changes the record, and its next \`save\` stores the change.`;
}

function isScratch(
  evidence: Evidence,
  change: RailsChange,
  target: AttributeValue | CollectionValue,
  method: Def,
): boolean {
  const { name, node } = change;
  if (target.kind === "collection" && !COLLECTION_WRITES.has(name)) return false;
  // A record that the method has built is its own to fill.
  if (isBuiltHere(target) || purpose.assignsIn(method.body, target.name)) return false;
  const variable = purpose.variableChanged(change);
  const isCommand = purpose.isCommand(evidence, method);
  const isText = target.kind === "attribute" && (target.content === "text" || (!target.isPart && editsText(change)));
  // Nobody appends to a string under another name and computes with that, in order to store it. With a hash they may.
  if ((isCommand || purpose.savesIn(method.body)) && !isText) return false;
  if (
    node.kind === "call" &&
    !takesOut(name) &&
    purpose.isComputedFrom(evidence, node, purpose.onlyAnswers(evidence, method))
  )
    return true;
  if (!variable) return isWorkOfQuery(evidence, change, method);
  if (variable.kind === "instanceVariable") return isReadingAction(evidence, method);
  return purpose
    .laterReads(evidence, change, variable, method)
    .some((read) => purpose.isComputedFrom(evidence, read, !isCommand));
}

/** `def display_name; name << " (admin)" if admin?; name; end`. An assignment, as in `prefs[:a] = 1`, says what it does. */
function isWorkOfQuery(evidence: Evidence, { node, target }: RailsChange, method: Def): boolean {
  if (target.kind !== "attribute" || node.kind !== "call" || !purpose.onlyAnswers(evidence, method)) return false;
  return holdsAny(
    method.body,
    (it) =>
      it.kind === "call" &&
      it.name === target.name &&
      it.start >= node.end &&
      purpose.isComputedFrom(evidence, it, true),
  );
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
