// What a file's methods may do to objects, as far as their text shows. It says which calls are worth following.

import type { Program } from "../syntax/tree";
import { Flows } from "./flows";

/** Lists of method names. */
export interface Summaries {
  /** They change an argument, or keep it where something else does. */
  readonly changeArguments: readonly string[];
  /** They add to or remove from something that `self` holds. */
  readonly resizeFields: readonly string[];
}

const RESIZES = /^(<<|\[\]=|push|append|unshift|concat|add|store|pop|shift|delete\w*|clear|reject!|select!)$/;

export function summariesOf(program: Program): Summaries {
  const flows = new Flows(program);
  const search = flows.search();
  const resizeFields = new Set<string>();
  for (const { receiver, name, def } of flows.changed) {
    // An object with writers expects to have them called.
    if (!/\w=$/.test(name)) search.follow(receiver, "itself");
    const isField = receiver.kind === "instanceVariable" || (receiver.kind === "call" && receiver.bare);
    if (def && isField && RESIZES.test(name)) resizeFields.add(def.name);
  }
  return { changeArguments: [...search.takers], resizeFields: [...resizeFields] };
}
