// What a file's methods may do to objects, as far as their text shows. It says which calls are worth following.

import type { Node, Program } from "../syntax/tree";
import { Flows } from "./flows";

/** Lists of method names. */
export interface Summaries {
  /** They change an argument, or keep it where something else does. */
  readonly changeArguments: readonly string[];
  /** They change a collection or a string that `self` holds. */
  readonly changeState: readonly string[];
}

export function summariesOf(program: Program): Summaries {
  const flows = new Flows(program);
  const search = flows.search();
  const changeState = new Set<string>();
  for (const { receiver, name, def } of flows.changed) {
    // An object with writers expects to have them called.
    if (/\w=$/.test(name)) continue;
    search.follow(receiver, "itself");
    if (def && isState(receiver)) changeState.add(def.name);
  }
  return { changeArguments: [...search.takers], changeState: [...changeState] };
}

function isState(node: Node): boolean {
  if (node.kind === "operatorAssign") return node.target.kind !== "local";
  if (node.kind !== "call") return node.kind === "instanceVariable" || node.kind === "classVariable";
  return node.receiver ? node.receiver.kind === "self" || isState(node.receiver) : node.bare;
}
