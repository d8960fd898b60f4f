// Whether code in a loop, or in a block, runs more than once.

import { isNamedLike } from "../../conventions";
import type { Loop } from "../../interpreter/state/events";

/** A block that unseen code runs is evaluated once, and that stands for every pass. */
export function isUnseenWalk({ at, startedAt, passAt }: Loop): boolean {
  return passAt === startedAt && at.kind === "call" && isNamedLike("repeatsBlock", at.name);
}

/** The innermost that has passes. `synchronize`, `open` and other unseen methods may as well run their block just once. */
export function repeatingLoop(loop: Loop | null): Loop | null {
  return !loop || loop.passAt !== loop.startedAt || isUnseenWalk(loop) ? loop : repeatingLoop(loop.outer);
}
