// Whether the program is ready for an error: a `rescue` can catch it, or a test expects it.

import { isClassName, isErrorName, isNamedLike } from "../../conventions";
import type { Activation } from "../../interpreter/state/activation";
import type { Moment } from "../../interpreter/state/events";
import { factsOf, isSend } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import { guardedCall } from "../../project/uses";
import type { Argument, Call, Rescue, Span } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { runOf } from "./changes";
import { holdsAny, placementOf } from "./placement";
import { visitsOf } from "./visits";
import { classConstructed, isProcLiteral, plainText } from "./written";

/** The classes above each error that a rule foresees. `rescue` with no class is `rescue StandardError`. */
const ANCESTORS: Readonly<Record<string, readonly string[]>> = {
  FrozenError: ["RuntimeError"],
  NoMethodError: ["NameError"],
};
const COMMON_ANCESTORS = ["StandardError", "Exception", "Object", "BasicObject", "Kernel"];

/** How many callers up, by name, a handler is sought. */
const MAX_CALLERS = 3;

/** `assertion` is a block that a test helper runs, `named` a `rescue` of this very class, and `broad` any other that catches it. */
export interface Handler {
  readonly kind: "assertion" | "named" | "broad";
  readonly at: Span;
}

/** `visits` are the times that `place` was reached. One handler, on any way there, shows that the error may be wanted. */
export function handlerOf(evidence: Evidence, place: Span, visits: readonly Moment[], error: string): Handler | null {
  const places = new Set([place, ...visits.flatMap(({ activation }) => callSitesOf(activation))]);
  const isAlone = visits.some(({ activation }) => runOf(activation).scope.kind !== "program");
  let latest = [...places];
  for (let level = 0; level < MAX_CALLERS && latest.length > 0; level++) {
    latest = [...new Set(latest.flatMap((it) => callsByName(evidence, it, isAlone)))].filter((it) => !places.has(it));
    for (const it of latest) places.add(it);
  }
  const handlers = [...places].flatMap((it) => handlerAround(evidence, it, error) ?? []);
  return handlers.find(({ kind }) => kind !== "broad") ?? handlers[0] ?? null;
}

/** The calls and `yield`s that led here, innermost first. */
function callSitesOf({ callSite, caller }: Activation): Span[] {
  return [...(callSite ? [callSite] : []), ...(caller ? callSitesOf(caller) : [])];
}

/** A call that was not followed may still be one of the method, or of the lambda, that holds `place`. */
function callsByName(evidence: Evidence, place: Span, isAlone: boolean): Span[] {
  const placement = placementOf(evidence);
  const found: Span[] = [];
  for (const outer of placement.ancestorsOf(place)) {
    if (outer.kind === "def") {
      const name = outer.name === "initialize" ? "new" : outer.name;
      const mayReach = (call: Call): boolean =>
        visitsOf(evidence)
          .at(call)
          .every(({ method }) =>
            method.kind === "code"
              ? isAlone && method.def === outer
              : method.kind !== "reader" && (method.kind !== "core" || call.name !== name),
          );
      return [...found, ...(evidence.once(writtenCalls).get(name) ?? []).filter(mayReach)];
    }
    const parent = isProcLiteral(outer) ? placement.parentOf(outer) : null;
    if (parent?.kind === "assign" && parent.target.kind === "local") found.push(...parent.target.local.reads);
  }
  return found;
}

function writtenCalls({ interpretation: { program } }: Evidence): Map<string, Call[]> {
  const sends = ({ name }: Call): boolean => isSend(name) || name === "method";
  const sent = (call: Call): string | null => {
    let name: string | null = null;
    holdsAny(call, (part) => (name = part.kind === "symbol" ? plainText(part) : null) !== null);
    return name;
  };
  return groupBy(program.calls, (call) => (sends(call) ? sent(call) : call.name));
}

function handlerAround(evidence: Evidence, place: Span, error: string): Handler | null {
  const placement = placementOf(evidence);
  let inner = place;
  // Only code in a block or a Proc is run by the assertion. Its arguments are worked out before it begins.
  let isDeferred = placement.nodeAt(place)?.kind === "local";
  for (const outer of placement.ancestorsOf(place)) {
    if (outer.kind === "def") break;
    if (outer.kind === "block") isDeferred = true;
    if (outer.kind === "call" && isDeferred && isAssertion(outer)) return { kind: "assertion", at: outer };
    if (outer.kind === "begin" && outer.body === inner) {
      const clause = outer.rescues.find((it) => catches(evidence, it, error));
      const isNamed = clause?.classes.some((it) => it.kind === "constant" && it.name === error);
      if (clause) return { kind: isNamed ? "named" : "broad", at: clause };
      if (outer.ensure && holdsAny(outer.ensure, ({ kind }) => kind === "return"))
        return { kind: "broad", at: outer.ensure };
    }
    inner = outer;
  }
  return null;
}

/** It is named like one, or is told which error to wait for, as `suppress(FrozenError) { … }` is. */
function isAssertion({ name, args }: Call): boolean {
  if (["raise", "fail"].includes(name)) return false;
  const namesError = args.some((it) => it.kind === "constant" && isErrorName(it.name));
  // Shoulda's `should "…" do` opens a whole test.
  const opensTest = args[0]?.kind === "string" && !namesError && name === "should";
  return (namesError || isNamedLike("assertion", name)) && !opensTest;
}

function catches(evidence: Evidence, { classes }: Rescue, error: string): boolean {
  const catching = [error, ...(ANCESTORS[error] ?? []), ...COMMON_ANCESTORS];
  const isAssigned = (name: string): boolean =>
    evidence.flows.assignments.some(({ target }) => target.kind === "constant" && target.name === name);
  const mayCatch = (it: Argument): boolean =>
    it.kind !== "constant" || catching.includes(it.name) || !isClassName(it.name) || isAssigned(it.name);
  return classes.length === 0 || classes.some(mayCatch);
}

/** It lies in a method that another file calls under a `rescue`, or in a block whose runner is not in view and may have one. */
export function mayBeRescuedUnseen(evidence: Evidence, place: Span): boolean {
  const placement = placementOf(evidence);
  return placement.ancestorsOf(place).some((outer) => {
    if (outer.kind === "def")
      return (evidence.interpretation.neighbours?.usersOf(guardedCall(outer.name)).length ?? 0) > 0;
    const call = outer.kind === "block" ? placement.parentOf(outer) : null;
    if (!call) return false;
    if (call.kind !== "call" || isProcLiteral(call) || classConstructed(call) !== null) return true;
    return factsOf(call.name)?.yields === undefined && call.name !== "loop";
  });
}
