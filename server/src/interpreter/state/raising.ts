// Raising an exception: the current state goes to the nearest `rescue` or `ensure`, or else the program ends.

import type { Answer } from "../../heap/answer";
import type { HeapObject } from "../../heap/object";
import { soleObject, UNSEEN, type Value } from "../../heap/value";
import { classOfValue, isA } from "./classes";
import { escape } from "./escape";
import { readField } from "./fields";
import type { Machine } from "./machine";
import { newInstance, newString } from "./memory";
import type { Mistake, RaisedError } from "./outcome";

/** What is known of an error that Ruby itself raises. */
export interface ErrorDetails {
  /** As Ruby 3.4 and later word it. */
  readonly message?: string | null;
  readonly mistake?: Mistake;
  /** What the exception's readers give, as `.receiver`. */
  readonly fields?: Readonly<Record<string, Value>>;
}

/** For each exception that is on its way through `rescue` and `ensure` clauses, the mistake that it comes from. */
const errors = new WeakMap<HeapObject, RaisedError>();

export function raise(m: Machine, exception: Value): Value {
  if (!m.isDead()) m.observer?.raised?.(classOfValue(m, exception)?.realClass.name ?? null, m);
  return passOn(m, exception);
}

/** Goes on with an exception that has been raised already. */
export function passOn(m: Machine, exception: Value): Value {
  const { stopper } = m;
  if (stopper?.rescuer === m.rescuer) {
    const stops = isA(m, exception, m.world.core("StopIteration"));
    if (stops !== "no") m.mayLeave(stopper.exit, readField(m, exception, ".result"));
    if (stops === "yes") return m.stop();
  }
  if (m.rescuer) return m.leave(m.rescuer, exception);
  const object = soleObject(exception);
  noteEnd(m, (object && errors.get(object)) ?? null);
  return m.stop();
}

export function raiseError(m: Machine, className: string, details: ErrorDetails = {}): Value {
  if (!m.rescuer && !m.stopper) {
    noteUnrescued(m, className, details);
    return m.stop();
  }
  const { message = null, fields } = details;
  const text = message === null ? UNSEEN : newString(m, message, { role: "message" });
  const exception = newInstance(m, m.world.core(className), { ".message": text, ...fields });
  const error = errorAt(m, className, details);
  for (const object of exception.objects) if (error) errors.set(object, error);
  // `$!` and `cause` hand the exception to any code.
  escape(m, exception);
  return raise(m, exception);
}

/** The path raises an error that nothing rescues. It is left running, so that the code after it can still be shown. */
export function noteUnrescued(m: Machine, className: string | null, details: ErrorDetails): void {
  if (m.isDead()) return;
  m.observer?.raised?.(className, m);
  noteEnd(m, className === null ? null : errorAt(m, className, details));
}

function errorAt(
  { at, activation }: Machine,
  className: string,
  { message, mistake }: ErrorDetails,
): RaisedError | null {
  return mistake ? { className, message: message ?? null, mistake, at, activation } : null;
}

/** The program ends on this path. */
function noteEnd(m: Machine, error: RaisedError | null): void {
  const { outcome } = m.world;
  if (m.isDead() || !outcome.isOpen) return;
  const isOnlyPath = m.undecided === 0 && m.waiting.length === 0 && !m.loader?.isLoading();
  if (isOnlyPath) outcome.end(m.heap.printed, m.coverage.gaps.length === 0 ? error : null);
  else {
    outcome.mayEnd(m.heap.printed);
    outcome.doubt();
  }
}

/** What follows may raise anything but StopIteration, or may not. */
export function mayRaise(m: Machine): void {
  if (m.rescuer) m.mayLeave(m.rescuer, UNSEEN);
  else mayEnd(m);
}

/** What follows looks like a mistake, though we cannot be sure of it. No later error is then the certain one. */
export function suspectMistake(m: Machine): void {
  if (!m.rescuer && !m.isDead()) m.world.outcome.doubt();
}

/** The program may get no further, because it fails or never stops. */
export function mayEnd(m: Machine): void {
  if (!m.isDead()) m.world.outcome.mayEnd(m.heap.printed);
}

export function mayRaiseAnything(m: Machine): void {
  if (m.stopper?.rescuer === m.rescuer) m.mayLeave(m.stopper.exit, UNSEEN);
  mayRaise(m);
}

/** Raises where `condition` holds, and goes on where it does not. */
export function raiseIf(m: Machine, condition: Answer, className: string, details?: ErrorDetails): void {
  if (condition === "yes") raiseError(m, className, details);
  else if (condition === "maybe") mayRaise(m);
}
