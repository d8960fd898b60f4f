// The places where a file changes one of Rails' objects in place, or assigns to a record.

import { changesReceiver } from "../../../models/method-facts";
import { ATTRIBUTE_WRITES, COLLECTION_CHANGES } from "../../../models/rails/active-record";
import { RAILS_MARK } from "../../../project/marks";
import { outlineOf } from "../../../project/outline";
import type { Node } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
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

export function projectHas({ interpretation: { program, neighbours } }: Evidence, mark: string): boolean {
  return neighbours?.hasMark(mark) ?? outlineOf(program).marks.includes(mark);
}

export function isOnRails(evidence: Evidence): boolean {
  return projectHas(evidence, RAILS_MARK);
}

/** In the order of the text. There are none outside a Rails project. */
export function railsChangesOf(evidence: Evidence): readonly RailsChange[] {
  return evidence.once(findChanges);
}

function findChanges(evidence: Evidence): RailsChange[] {
  if (!isOnRails(evidence)) return [];
  const { flows, interpretation } = evidence;
  const values = railsValuesOf(evidence);
  const changes: RailsChange[] = [];
  const add = (node: Node, name: string, receiver: Node | null): void => {
    const target = values.receiverOf({ receiver, name }, node);
    if (target && isChangedBy(target, name, node.kind !== "call")) changes.push({ node, name, receiver, target });
  };
  for (const call of interpretation.program.calls) {
    const { name, receiver } = call;
    const mayChange = changesReceiver(name) || ATTRIBUTE_WRITES.has(name) || COLLECTION_CHANGES.has(name);
    if (mayChange && receiver?.kind !== "constant") add(call, name, receiver);
  }
  for (const node of [...flows.assignments, ...flows.operatorAssignments])
    if (node.target.kind === "callTarget") add(node, `${node.target.name}=`, node.target.receiver);
  return changes.sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
}

function isChangedBy(target: RailsValue, name: string, isAssignment: boolean): boolean {
  if (target.kind === "record") return isAssignment || ATTRIBUTE_WRITES.has(name);
  if (target.kind === "collection" && COLLECTION_CHANGES.has(name)) return true;
  // `String#delete` gives a copy. An object of the project's own, such as a serialised one, may mean anything by `add`.
  const mayBeText = target.kind === "attribute" && target.content !== "structure";
  return changesReceiver(name) && name !== "add" && !(mayBeText && name === "delete");
}
