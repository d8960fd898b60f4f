// `before = prefs` keeps the record's own value and `before = items` a view of the association, so neither stays as it was.

import { isNamedLike } from "../../../conventions";
import { hasTrait } from "../../../models/method-facts";
import { nameIn, optionOf } from "../../../project/members";
import type { Part } from "../../../syntax/children";
import { encloses } from "../../../syntax/spans";
import type { Assign, Call, Node } from "../../../syntax/tree";
import { holdsAny, placementOf } from "../../facts/placement";
import { allRailsChangesOf, type RailsChange } from "../../facts/rails/changes";
import { indirectChanges } from "../../facts/rails/indirect-changes";
import { isOnRails } from "../../facts/rails/project-marks";
import { hedged, type RailsValue } from "../../facts/rails/value";
import { railsValuesOf } from "../../facts/rails/values";
import {
  bodyAround,
  isHeldIn,
  reachingAssignment,
  readsIn,
  variableName,
  type HeldIn,
} from "../../facts/rails/variables";
import { relatedLocations } from "../../facts/related-locations";
import { suggestion, withCall } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

const COMPARISONS = new Set(["==", "!=", "eql?", "-"]);

/** An assignment that may be meant to keep how things were, and the code for the record's value in it. */
interface Snapshot {
  readonly assignment: Assign;
  readonly variable: HeldIn;
  readonly isNamedOld: boolean;
  readonly code: Call;
}

export function* recordSnapshots(evidence: Evidence): Iterable<RuleReport> {
  if (!isOnRails(evidence)) return;
  for (const assignment of evidence.flows.assignments) {
    const { target: variable, value } = assignment;
    if (!isHeldIn(variable) || (value.kind !== "call" && value.kind !== "hash")) continue;
    const name = variableName(variable);
    const isNamedOld = isNamedLike("pastState", name) || isNamedLike("oldValue", name);
    if (!isNamedOld && !evidence.once(namesComparedOrRestored).has(name)) continue;
    for (const code of value.kind === "hash" ? value.entries.map((it) => it.value) : [value]) {
      const isReader = code.kind === "call" && (code.args.length === 0 || code.name === "[]");
      if (isReader) yield* spoiled(evidence, { assignment, variable, isNamedOld, code });
    }
  }
}

function spoiled(evidence: Evidence, { assignment, variable, isNamedOld, code }: Snapshot): RuleReport[] {
  const isShallow = hasTrait(code.name, "duplicates");
  const kept = railsValuesOf(evidence).of((isShallow && code.receiver) || code);
  if (kept?.kind !== "attribute" && kept?.kind !== "collection" && kept?.kind !== "copy") return [];
  const name = `\`${variableName(variable)}\``;
  const subject = code === assignment.value ? name : `${evidence.quote(code)} in ${name}`;
  const standing = `${subject} ${standingOf(kept, isShallow)}`;
  const copy = kept.kind === "collection" ? "to_a" : "deep_dup";
  const edits = isShallow ? [{ span: code.nameSpan, text: copy }] : withCall(evidence, code, `.${copy}`);
  const fixes = suggestion(`Keep a copy, with \`${copy}\``, edits);

  const body = bodyAround(evidence, assignment);
  const indirect = kept.kind === "copy" ? [] : indirectChanges(evidence, body, { ...kept, alias: undefined });
  const later = [...allRailsChangesOf(evidence), ...indirect].filter(
    ({ node }) => node.start >= assignment.end && encloses(body, node),
  );
  const change = later.find((it) => reaches(it, kept, isShallow, code));
  if (later.some((it) => it.target.alias === assignment)) return [];
  const isField = variable.kind === "instanceVariable";
  const reads = readsIn(isField ? evidence.interpretation.program.body : body, variable);
  const elsewhere = reads.filter(
    (it) => !encloses(body, it) && (isNamedOld || isComparedOrRestored(evidence, it, kept)),
  );
  if (!change || isReplacedBetween(kept, body, assignment, change.node)) {
    const isChangeable =
      kept.kind === "collection" || (kept.kind === "attribute" && kept.content === "structure" && !kept.isPart);
    const comparison = isChangeable && !isShallow && elsewhere.find((it) => isComparedOrRestored(evidence, it, kept));
    if (!comparison) return [];
    const message = hedged(
      kept,
      `${standing}, so a change that is made in place changes both, and it is no record of how things were.`,
    );
    return [
      {
        severity: "warning",
        span: assignment,
        message,
        related: relatedLocations(assignment, [comparison, "Read here as the old value"]),
        fixes,
      },
    ];
  }
  const isAfter = (read: HeldIn): boolean =>
    read.start >= change.node.end &&
    encloses(body, read) &&
    reachingAssignment(evidence, read) === assignment &&
    !areAlternatives(evidence, change.node, read);
  const read =
    reads.find((it) => isAfter(it) && (isNamedOld || isComparedOrRestored(evidence, it, kept))) ?? elsewhere[0];
  if (!read) return [];
  const verb = change.receiver && change.target.kind !== "record" ? "changes" : "may change";
  const message = hedged(
    change.target.guess ? change.target : kept,
    `${standing}, so this ${verb} it too, and then it no longer shows how things were.`,
  );
  const related = relatedLocations(
    change.node,
    [assignment, `${name} is set here`],
    [read, "and read here as the old value"],
  );
  return [{ severity: "warning", span: change.node, message, related, fixes }];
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
function reaches(change: RailsChange, kept: RailsValue, isShallow: boolean, code: Call): boolean {
  const { target, name, node, receiver } = change;
  if (kept.kind === "collection" && !isShallow) {
    if (target.kind === "collection")
      return target.name === kept.name && target.record.identity === kept.record.identity;
    if (target.kind !== "record" || target.identity !== kept.record.identity) return false;
    // `update(order_params)` assigns whatever the form has sent.
    const isOpen = node.kind === "call" && /^(update!?|assign_attributes)$/.test(name) && node.args[0]?.kind !== "hash";
    const writers = [kept.name, `${kept.name.replace(/ies$/, "y").replace(/s$/, "")}_ids`];
    return (
      isOpen ||
      writers.some((it) => name === `${it}=` || (node.kind === "call" && optionOf(node.args, it) !== undefined))
    );
  }
  if (target.kind !== "attribute") return false;
  if (kept.kind === "copy") return kept.read.name === "attributes" && kept.record?.identity === target.record.identity;
  if (kept.kind !== "attribute" || kept.name !== target.name || kept.record.identity !== target.record.identity)
    return false;
  if (kept.isPart) return !isShallow && target.isPart && keyOf(code) !== null && keyOf(code) === keyOf(receiver);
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
