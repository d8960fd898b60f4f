// Raising an exception: the current state goes to the nearest `rescue` or `ensure`.

import { UNSEEN, type Value } from "../heap/value";
import type { Machine } from "./machine";
import { newInstance } from "./memory";

export function raise(m: Machine, exception: Value): Value {
  return m.rescuer ? m.leave(m.rescuer, exception) : m.stop();
}

export function raiseError(m: Machine, className: string): Value {
  if (!m.rescuer) return m.stop();
  return raise(m, newInstance(m, m.world.core(className), { ".message": UNSEEN }));
}

/** What follows may raise anything, or may not. */
export function mayRaise(m: Machine): void {
  if (m.rescuer) m.mayLeave(m.rescuer, UNSEEN);
}
