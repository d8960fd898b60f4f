// What is inside a relation, or inside a new array that holds records or their own values.

import { factsOf } from "../../../models/method-facts";
import { nameIn } from "../../../project/members";
import type { Call } from "../../../syntax/tree";
import type { AttributeValue, RailsValue, RecordValue } from "./value";

export type Element = RecordValue | AttributeValue;

/** What `each` on the value gives its block. `identity` tells its records from those of another loop. */
export function elementOf(value: RailsValue | null, identity: string): Element | null {
  const guess = value?.guess;
  switch (value?.kind) {
    case "relation":
    case "collection":
      return value.model ? { kind: "record", model: value.model, identity, guess } : null;
    case "attribute":
      return value.content === "structure" ? { ...value, isPart: true, alias: undefined } : null;
    case "list":
    case "copy":
      return value.element?.kind === "record" ? { ...value.element, identity } : (value.element ?? null);
    default:
      return null;
  }
}

/** The method whose name a call is given as its block, as in `map(&:name)`. */
export function passedName({ block }: Call): string | null {
  return block?.kind === "blockPass" && block.value.kind === "symbol" ? nameIn(block.value) : null;
}

/** It gives its block the elements one by one. A hash's `each` gives pairs. */
export function iterates({ name }: Call): boolean {
  return name === "find_each" || (factsOf(name)?.yields === "parts" && name !== "each_pair" && name !== "to_h");
}

/** Its result holds some of its receiver's elements, and nothing else. */
export function keepsElements({ name, args }: Call): boolean {
  const { returns, holds, mutates } = factsOf(name) ?? {};
  const isSame = returns === "receiver" && !mutates;
  return (
    isSame ||
    (returns === "copy" && !holds && !/^(flatten|invert|index_by)$/.test(name) && (args.length === 0 || name !== "*"))
  );
}
