// Fixes that put code into a new block: what may go there, and what its parameters may be called.

import { forEachChild, type Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Jump, Local, Target } from "../../syntax/tree";
import { holdsAny, isLoopOrBlock } from "../facts/placement";
import { isImplicitParameter } from "../facts/written";

/** In a new block, `it` and `_1` would be that block's own, a new local would end with it, and a jump would leave it. */
export function canMoveIntoBlock(code: Part): boolean {
  const isOuter = ({ scope }: Local): boolean => !encloses(code, scope);
  const declares = (target: Target): boolean =>
    target.kind === "destructure" ||
    (target.kind === "local" && isOuter(target.local) && encloses(code, target.local.declaration));
  return (
    !holdsAny(code, (part) => {
      if (part.kind === "local") return isImplicitParameter(part.local) && isOuter(part.local);
      if (part.kind === "call")
        return (part.bare && /^(it|_\d|binding)$/.test(part.name)) || part.namedCaptures.length > 0;
      if (part.kind === "assign" || part.kind === "operatorAssign") return declares(part.target);
      return (
        part.kind === "break" ||
        part.kind === "match" ||
        part.kind === "caseIn" ||
        part.kind === "opaque" ||
        part.kind === "redo" ||
        part.kind === "retry"
      );
    }) && jumpsIn(code).length === 0
  );
}

/** Each `next` and `break` that leaves the loop or block around `code`. */
export function jumpsIn(code: Part): Jump[] {
  const found: Jump[] = [];
  const visit = (part: Part): void => {
    if (part.kind === "next" || part.kind === "break") found.push(part);
    if (!isLoopOrBlock(part) && part.kind !== "def") forEachChild(part, visit);
  };
  visit(code);
  return found;
}

/** A parameter of this name hides nothing that `code` uses. */
export function unusedName(name: string, code: Part): string {
  const isIt = (node: Part | Target): boolean =>
    node.kind === "local" ? node.local.name === name : node.kind === "call" && !node.receiver && node.name === name;
  const isUsed = holdsAny(code, (part) =>
    isIt(part.kind === "assign" || part.kind === "operatorAssign" ? part.target : part),
  );
  return isUsed ? unusedName(`${name}_`, code) : name;
}
