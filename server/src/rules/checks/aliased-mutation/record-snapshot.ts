// `before = prefs` keeps the record's own value and `before = items` a view of the association, so neither stays as it was.

import { isNamedLike } from "../../../conventions";
import { nameIn, optionOf } from "../../../project/members";
import type { Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Assign, Node } from "../../../syntax/tree";
import { holdsAny, placementOf } from "../../facts/placement";
import { isOnRails, allRailsChangesOf, type RailsChange } from "../../facts/rails/changes";
import { indirectChanges } from "../../facts/rails/indirect-changes";
import { variableChanged } from "../../facts/rails/purpose";
import { hedged, type RailsValue } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import { bodyAround, isHeldIn, reachingAssignment, readsIn, variableName } from "../../facts/rails/variables";
import { relatedLocations } from "../../facts/related-locations";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

const COMPARISONS = new Set(["==", "!=", "eql?", "-"]);

export function* recordSnapshots(evidence: Evidence): Iterable<RuleReport> {
  if (!isOnRails(evidence)) return;
  for (const assignment of evidence.flows.assignments) {
    const { target: variable, value } = assignment;
    if (!isHeldIn(variable) || value.kind !== "call" || (value.args.length > 0 && value.name !== "[]")) continue;
    const name = variableName(variable);
    const isNamedOld = isNamedLike("pastState", name) || isNamedLike("oldValue", name);
    if (!isNamedOld && !evidence.once(namesComparedOrRestored).has(name)) continue;
    const isShallow = value.name === "dup" || value.name === "clone";
    const kept = railsValuesOf(evidence).of((isShallow && value.receiver) || value);
    if (kept?.kind !== "attribute" && kept?.kind !== "collection" && kept?.kind !== "copy") continue;
    const body = bodyAround(evidence, assignment);
    const changes = [
      ...allRailsChangesOf(evidence),
      ...(kept.kind === "copy" ? [] : indirectChanges(evidence, body, { ...kept, alias: undefined })),
    ];
    const later = changes.filter(({ node }) => node.start >= assignment.end && encloses(body, node));
    const change = later.find((it) => reaches(it, kept, isShallow, assignment));
    if (!change || isReplacedBetween(kept, body, assignment, change.node)) continue;
    const reads = readsIn(body, variable).filter((it) => reachingAssignment(evidence, it) === assignment);
    const isOld = (read: Node): boolean => isNamedOld || isComparedOrRestored(evidence, read, kept);
    const read = reads.find(
      (it) => it.start >= change.node.end && isOld(it) && !areAlternatives(evidence, change.node, it),
    );
    if (!read || later.some((it) => it.target.alias === assignment)) continue;
    const copy = kept.kind === "collection" ? ".to_a" : ".deep_dup";
    yield {
      severity: "warning",
      span: change.node,
      message: hedged(
        change.target.guess ? change.target : kept,
        `\`${name}\` ${standingOf(kept, isShallow)}, so this ${change.receiver || change.target.kind === "record" ? "changes" : "may change"} it too, and then it no longer shows how things were.`,
      ),
      related: relatedLocations(
        change.node,
        [assignment, `\`${name}\` is set here`],
        [read, "and read here as the old value"],
      ),
      fixes: suggestion(
        `Keep a copy, with \`${copy.slice(1)}\``,
        isShallow ? [{ span: value.nameSpan, text: "deep_dup" }] : withCall(evidence, value, copy),
      ),
    };
  }
}

/** A quick sieve, by name alone, for `isComparedOrRestored`. */
function namesComparedOrRestored({ interpretation: { program }, flows }: Evidence): Set<string> {
  const operands = program.calls.flatMap(({ name, receiver, args }) =>
    receiver && COMPARISONS.has(name) ? [receiver, ...args] : [],
  );
  const restored = flows.assignments.flatMap(({ target, value }) => (target.kind === "callTarget" ? value : []));
  return new Set([...operands, ...restored].flatMap((it) => (isHeldIn(it) ? variableName(it) : [])));
}

function standingOf(kept: RailsValue, isShallow: boolean): string {
  if (kept.kind === "collection") return `is a live view of the association \`${kept.name}\``;
  if (kept.kind !== "attribute") return "is a new hash that holds the record's own values";
  return `${isShallow ? "shares what is inside" : kept.isPart ? "lies inside" : "is"} the record's own \`${kept.name}\``;
}

/** Whether the change, made under some other name, shows in what was kept. */
function reaches(change: RailsChange, kept: RailsValue, isShallow: boolean, assignment: Assign): boolean {
  const { target, name, node, receiver } = change;
  if (variableChanged(change) && target.alias === assignment) return false;
  if (kept.kind === "collection" && !isShallow) {
    if (target.kind === "collection")
      return target.name === kept.name && target.record.identity === kept.record.identity;
    if (target.kind !== "record" || target.identity !== kept.record.identity) return false;
    const writers = [kept.name, `${kept.name.replace(/ies$/, "y").replace(/s$/, "")}_ids`];
    return writers.some((it) => name === `${it}=` || (node.kind === "call" && optionOf(node.args, it) !== undefined));
  }
  if (target.kind !== "attribute") return false;
  if (kept.kind === "copy") return kept.read.name === "attributes" && kept.record?.identity === target.record.identity;
  if (kept.kind !== "attribute" || kept.name !== target.name || kept.record.identity !== target.record.identity)
    return false;
  if (kept.isPart)
    return (
      !isShallow && target.isPart && keyOf(assignment.value) !== null && keyOf(assignment.value) === keyOf(receiver)
    );
  return !isShallow || target.isPart;
}

/** `a` in `prefs[:a]`. */
function keyOf(node: Node | null): string | null {
  const isOneStep =
    node?.kind === "call" && node.name === "[]" && !(node.receiver?.kind === "call" && node.receiver.name === "[]");
  return isOneStep ? nameIn(node.args[0]) : null;
}

/** After an assignment, a `save` or a `reload`, the record has a new object for the column. */
function isReplacedBetween(kept: RailsValue, body: Part, from: Node, to: Node): boolean {
  if (kept.kind === "collection") return false;
  return holdsAny(body, (it) => {
    if (it.start < from.end || it.end > to.start) return false;
    if (it.kind === "call") return /^(save|update|reload|assign_attributes|write_attribute|touch)/.test(it.name);
    const isWritten = it.kind === "assign" || (it.kind === "operatorAssign" && it.operator !== "||");
    return isWritten && it.target.kind === "callTarget" && (kept.kind !== "attribute" || it.target.name === kept.name);
  });
}

/** `before != prefs`, `items - before` or `self.prefs = before`. */
function isComparedOrRestored(evidence: Evidence, read: Node, kept: RailsValue): boolean {
  const parent = placementOf(evidence).parentOf(read);
  if (parent?.kind === "assign")
    return parent.target.kind === "callTarget" && "name" in kept && parent.target.name === kept.name;
  if (parent?.kind !== "call" || !COMPARISONS.has(parent.name)) return false;
  const other = parent.receiver === read ? parent.args[0] : parent.receiver;
  const value = other && other.kind !== "splat" ? railsValuesOf(evidence).of(other) : null;
  return value?.kind === kept.kind && "read" in value && "read" in kept && value.read.name === kept.read.name;
}

/** They lie in different branches, or the method returns between them. */
function areAlternatives(evidence: Evidence, change: Node, read: Node): boolean {
  const placement = placementOf(evidence);
  const common = placement.ancestorsOf(change).find((it) => encloses(it, read));
  if (common?.kind === "if") return !encloses(common.condition, change);
  return common?.kind === "case";
}
