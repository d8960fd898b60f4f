// The places where a file changes one of Rails' objects in place, or assigns to a record.

import { isClassName } from "../../../conventions";
import { changesReceiver } from "../../../models/method-facts";
import { ATTRIBUTE_WRITES, COLLECTION_CHANGES, FINDERS } from "../../../models/rails/active-record";
import type { Node } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { callAt } from "../placement";
import { elementOf, iterates, passedName } from "./elements";
import { isOnRails } from "./project-marks";
import type { RailsValue } from "./value";
import { railsValuesOf } from "./values";

export interface RailsChange {
  /** The call, or the assignment that makes it. */
  readonly node: Node;
  /** `<<`, `[]=` or `total=`. */
  readonly name: string;
  readonly receiver: Node | null;
  readonly target: RailsValue;
}

/** Those made by a method of Array, Hash or String, or on what a finder gives. In the order of the text. */
export function railsChangesOf(evidence: Evidence): readonly RailsChange[] {
  return evidence.once(changesInPlace);
}

/** Also those made by a record's writers, `create` and the like. Most files have many, so ask only with a reason. */
export function allRailsChangesOf(evidence: Evidence): readonly RailsChange[] {
  return evidence.once(allChanges);
}

const changesInPlace = (evidence: Evidence): RailsChange[] =>
  findChanges(
    evidence,
    (name, receiver) => changesReceiver(name) || (receiver?.kind === "call" && FINDERS.has(receiver.name)),
  );

const allChanges = (evidence: Evidence): RailsChange[] => findChanges(evidence, () => true);

function findChanges(evidence: Evidence, isWanted: (name: string, receiver: Node | null) => boolean): RailsChange[] {
  if (!isOnRails(evidence)) return [];
  const { flows, interpretation } = evidence;
  const values = railsValuesOf(evidence);
  const changes: RailsChange[] = [];
  const add = (node: Node, name: string, receiver: Node | null): void => {
    const target = isWanted(name, receiver) ? values.receiverOf({ receiver, name }, node) : null;
    if (target && isChangedBy(target, name, node)) changes.push({ node, name, receiver, target });
  };
  for (const call of interpretation.program.calls) {
    const { name, receiver } = call;
    const mayChange = changesReceiver(name) || ATTRIBUTE_WRITES.has(name) || COLLECTION_CHANGES.has(name);
    if (mayChange && !(receiver?.kind === "constant" && isClassName(receiver.name))) add(call, name, receiver);
    // `names.each(&:strip!)` changes each element.
    const passed = passedName(call);
    const isEach = passed !== null && changesReceiver(passed) && receiver && iterates(call) && !values.isRefilled(call);
    const element = isEach ? elementOf(values.of(receiver), "") : null;
    if (passed && element?.kind === "attribute")
      changes.push({ node: call, name: passed, receiver: null, target: element });
  }
  for (const node of [...flows.assignments, ...flows.operatorAssignments])
    if (node.target.kind === "callTarget") add(node, `${node.target.name}=`, node.target.receiver);
  return changes.sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
}

function isChangedBy(target: RailsValue, name: string, node: Node): boolean {
  if (target.kind === "list") return false;
  if (target.kind === "record") return node.kind !== "call" || ATTRIBUTE_WRITES.has(name);
  if (target.kind === "collection" && COLLECTION_CHANGES.has(name)) return true;
  // Under a key of permitted parameters, a string or an array may be the request's own, but a hash is new.
  if (target.kind === "copy" && target.of === "nested parameters")
    return name === "merge!" || (name === "[]=" && hasSymbolKey(node));
  // `String#delete` gives a copy. An object of the project's own, such as a serialised one, may mean anything by `add`.
  const mayBeText = target.kind === "attribute" && target.content !== "structure";
  return changesReceiver(name) && (name !== "add" || target.kind === "copy") && !(mayBeText && name === "delete");
}

function hasSymbolKey(node: Node): boolean {
  return callAt(node)?.args[0]?.kind === "symbol";
}
