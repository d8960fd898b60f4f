// What a file's methods may do to objects, as far as their text shows. It says which calls are worth following.

import type { Node } from "../syntax/tree";
import { isWriter } from "../models/method-facts";
import type { Flows } from "./flows";

/** Lists of method names. */
export interface Summaries {
  /** They change an argument, or keep it where something else does. */
  readonly changeArguments: readonly string[];
  /** They change a collection or a string that `self` holds. */
  readonly changeState: readonly string[];
}

export function summariesFrom(flows: Flows): Summaries {
  return { changeArguments: [...flows.searchFromChanges().takers], changeState: [...stateChangers(flows)] };
}

export function stateChangers({ changed }: Flows): Set<string> {
  const names = new Set<string>();
  for (const { receiver, name, def } of changed) if (def && !isWriter(name) && isState(receiver)) names.add(def.name);
  return names;
}

function isState(node: Node): boolean {
  if (node.kind === "operatorAssign") return node.target.kind !== "local";
  if (node.kind !== "call") return node.kind === "instanceVariable" || node.kind === "classVariable";
  return node.receiver ? node.receiver.kind === "self" || isState(node.receiver) : node.bare;
}
