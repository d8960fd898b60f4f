// The methods that give a shallow copy, by what their caller expects of it.

import type { HeapObject } from "../../../heap/object";
import { factsOf } from "../../../models/method-facts";

/** Active Support's, which copy some of the hashes and arrays inside as well. */
const COPYING_IN_PART = ["deep_merge", "deep_symbolize_keys", "deep_stringify_keys", "with_indifferent_access"];

/** Ways to copy that are written as no call on the original, or that only some classes have. */
const COPYING_FORMS = ["with", "to_h", "*", "**", "Array.new", "Hash[]"];

/** These give some or all of the same elements in a new collection, and are sometimes taken for deep. */
const TAKEN_FOR_DEEP = ["+", "[]", "slice", "except", "to_a", "take", "first", "reverse", "compact", "transform_keys"];

export function isCopying(how: string): boolean {
  return isMadeToCopy(how) || TAKEN_FOR_DEEP.includes(how);
}

/** Its purpose is a copy. Whoever filters or sorts a list expects its elements to be the same ones. */
export function isMadeToCopy(how: string): boolean {
  if (COPYING_FORMS.includes(how) || COPYING_IN_PART.includes(how)) return true;
  const { returns, holds, yields } = factsOf(how) ?? {};
  const isMerge = holds === "contents" && /^\w/.test(how);
  return returns === "copy" && (isMerge || yields === undefined) && how !== "compact_blank";
}

export function shortfallOf({ origin }: HeapObject): string {
  const how = origin.kind === "copy" ? origin.how : "dup";
  return `\`${how}\` ${COPYING_IN_PART.includes(how) ? "does not copy it" : "copies only the outer object"}`;
}
