// Splitting `a = x, b = y` takes away the array that `a` got. That is a repair only if nothing relies on the array.

import type { HeapObject } from "../../heap/object";
import type { Value } from "../../heap/value";
import { groupBy } from "../../project/group-by";
import { forEachChild, type Part } from "../../syntax/children";
import type { Argument, Assign } from "../../syntax/tree";
import { placementOf, type Placement } from "../facts/placement";
import { contextOf } from "../facts/value-context";
import type { Evidence } from "../rule";
import { visitsBySite } from "./copyable";

/** These suit any object, as the receiver or as an argument. */
const SUITS_ANY = new Set("p pp puts print inspect to_s == != equal? nil? class frozen?".split(" "));
const APPENDS = new Set(["<<", "push"]);

/** `first` is what the target gets once the assignments are apart. */
export function isArrayUsed(evidence: Evidence, assignment: Assign, first: Argument): boolean {
  const placement = placementOf(evidence);
  if (isResultUsed(evidence, assignment)) return true;
  const isHarmless = (name: string): boolean => SUITS_ANY.has(name) || (first.kind === "array" && APPENDS.has(name));
  const bound = evidence.bindings.filter(({ at }) => at === assignment);
  const stored = evidence.once(visitsBySite).get(assignment) ?? [];
  const values = [...bound.map(({ value }) => value), ...stored.flatMap(({ args }) => args.at(-1) ?? [])];
  const arrays = new Set<HeapObject>(values.flatMap(({ objects }) => objects));
  const isArray = ({ objects }: Value): boolean => objects.some((it) => arrays.has(it));
  const isHandled = evidence.calls.some(
    ({ invocation: { receiver, args, name }, method }) =>
      method.kind === "core" && !isHarmless(name) && [receiver, ...args.list.items].some(isArray),
  );
  if (isHandled) return true;
  // The text also shows the uses that were not evaluated with this array, and those that are no calls.
  const holders = evidence.bindings.filter(({ value }) => isArray(value)).map(({ at }) => at);
  const names = [assignment, ...holders].flatMap((at) => (at.kind === "assign" ? evidence.source(at.target) : []));
  const reads = [...new Set(names)].flatMap((name) => evidence.once(variablesByName).get(name) ?? []);
  return reads.some((read) => takesApart(placement, read, isHarmless));
}

/** The assignment itself has the array for its value. */
function isResultUsed(evidence: Evidence, assignment: Assign): boolean {
  const placement = placementOf(evidence);
  const context = contextOf(placement, assignment);
  if (context.kind !== "returned") return context.kind !== "discarded";
  return evidence.interpretation.program.calls.some(
    (call) => call.name === context.def.name && contextOf(placement, call).kind !== "discarded",
  );
}

function takesApart(placement: Placement, read: Part, isHarmless: (name: string) => boolean): boolean {
  const parent = placement.parentOf(read);
  const spreads = (it: Argument): boolean => it.kind === "splat" && it.value === read;
  switch (parent?.kind) {
    case "call":
      return parent.receiver === read ? !isHarmless(parent.name) : parent.args.some(spreads);
    case "array":
      return parent.elements.some(spreads);
    case "assign":
      return parent.value === read ? parent.target.kind === "destructure" : parent.target.kind === "callTarget";
    case "operatorAssign":
      return parent.operator !== "||";
    case "for":
    case "caseIn":
    case "match":
      return true;
    default:
      return false;
  }
}

const VARIABLES = new Set<Part["kind"]>(["local", "instanceVariable", "classVariable", "global", "constant"]);

function variablesByName(evidence: Evidence): Map<string, Part[]> {
  const variables: Part[] = [];
  const visit = (part: Part): void => {
    if (VARIABLES.has(part.kind)) variables.push(part);
    forEachChild(part, visit);
  };
  visit(evidence.interpretation.program.body);
  return groupBy(variables, (it) => evidence.source(it));
}
