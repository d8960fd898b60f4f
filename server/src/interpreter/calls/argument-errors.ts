// The ArgumentError that Ruby raises when a call's arguments do not fit a method's or a lambda's parameters.

import type { Table } from "../../heap/table";
import type { Parameters } from "../../syntax/tree";
import type { Machine } from "../state/machine";
import { mayRaise, raiseError } from "../state/raising";
import type { List } from "../../heap/list";
import type { Surplus } from "../state/outcome";

/** Raises at the call of the method or lambda that has just been entered. */
export function refuseArguments(m: Machine, parameters: Parameters, message: string | null, surplus?: Surplus): void {
  const { callSite, scope, method, parent } = m.activation;
  // The block of `define_method` has a method of its own, where any other has that of the code around it.
  const name = method && (scope.kind === "method" || method !== parent?.method) ? method.name : null;
  // Unseen code that has been handed a class may have wrapped its methods.
  const isAsWritten = m.heap.disturbedAt === 0 || name === null || method?.owner === m.world.object;
  if (callSite) m.moveTo(callSite);
  raiseError(m, "ArgumentError", {
    message,
    mistake: isAsWritten ? { kind: "arguments", name, parameters, surplus } : undefined,
  });
}

function wrongNumber(given: number, least: number, most: number, more = ""): string {
  const expected = most === Infinity ? `${least}+` : most === least ? least : `${least}..${most}`;
  return `wrong number of arguments (given ${given}, expected ${expected}${more})`;
}

/** Where no keywords are given, Ruby also names the required ones. */
export function wrongNumberFor(parameters: Parameters, given: number | null, keywords: Table | null): string | null {
  const { required, optional, post, rest } = parameters;
  const least = required.length + post.length;
  const needed = parameters.keywords.flatMap(({ variable, fallback }) => (fallback ? [] : variable.local.name));
  if (given === null || (keywords && needed.length > 0)) return null;
  const more = needed.length === 0 ? "" : `; ${listed("required", needed)}`;
  return wrongNumber(given, least, rest ? Infinity : least + optional.length, more);
}

/** Ruby looks for missing keywords first. */
export function wrongKeywords({ keywords }: Parameters, given: Table): string | null {
  if (given.others || !given.entries.every(({ sure, id }) => sure && /^:\w+$/.test(id))) return null;
  const ids = given.entries.map(({ id }) => id);
  const idOf = ({ variable }: Parameters["keywords"][number]): string => `:${variable.local.name}`;
  const missing = keywords
    .filter(({ fallback }) => !fallback)
    .map(idOf)
    .filter((id) => !ids.includes(id));
  if (missing.length > 0) return listed("missing", missing);
  return listed(
    "unknown",
    ids.filter((id) => !keywords.map(idOf).includes(id)),
  );
}

function listed(kind: string, names: readonly string[]): string {
  return `${kind} keyword${names.length > 1 ? "s" : ""}: ${names.join(", ")}`;
}

/** Raises unless a method that is not written in Ruby is given from `least` to `most` arguments. */
export function checkCount(
  m: Machine,
  name: string,
  { items, size }: List,
  least: number,
  most: number,
  surplus?: Surplus,
): void {
  if (size === null) {
    if (items.length < least || most !== Infinity) mayRaise(m);
  } else if (size < least || size > most) {
    // Each method of Ruby's own words a range of counts in its own way.
    const mistake = { kind: "arguments", name, parameters: null, surplus } as const;
    raiseError(m, "ArgumentError", { message: least === most ? wrongNumber(size, least, most) : null, mistake });
  }
}
