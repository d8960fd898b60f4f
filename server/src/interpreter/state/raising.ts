// Raising an exception: the current state goes to the nearest `rescue` or `ensure`.

import type { Answer } from "../../heap/answer";
import { UNSEEN, type Value } from "../../heap/value";
import { isA } from "./classes";
import { readField } from "./fields";
import type { Machine } from "./machine";
import { newInstance } from "./memory";

export function raise(m: Machine, exception: Value): Value {
  const { stopper } = m;
  if (stopper?.rescuer === m.rescuer) {
    const stops = isA(m, exception, m.world.core("StopIteration"));
    if (stops !== "no") m.mayLeave(stopper.exit, readField(m, exception, ".result"));
    if (stops === "yes") return m.stop();
  }
  return m.rescuer ? m.leave(m.rescuer, exception) : m.stop();
}

export function raiseError(m: Machine, className: string, details: Record<string, Value> = {}): Value {
  if (!m.rescuer && !m.stopper) return m.stop();
  return raise(m, newInstance(m, m.world.core(className), { ".message": UNSEEN, ...details }));
}

/** What follows may raise anything but StopIteration, or may not. */
export function mayRaise(m: Machine): void {
  if (m.rescuer) m.mayLeave(m.rescuer, UNSEEN);
}

export function mayRaiseAnything(m: Machine): void {
  if (m.stopper?.rescuer === m.rescuer) m.mayLeave(m.stopper.exit, UNSEEN);
  mayRaise(m);
}

/** Raises where `condition` holds, and goes on where it does not. */
export function raiseIf(m: Machine, condition: Answer, className: string): void {
  if (condition === "yes") raiseError(m, className);
  else if (condition === "maybe") mayRaise(m);
}
