// Calls that are named like a change and make none: `Integer#<<`, `Date#<<`, `String#delete`, and a `!` that finds nothing to do.

import { isNamedLike } from "../../conventions";
import { isOnly, Kind, nilness } from "../../heap/value";
import type { Mutation } from "../../interpreter/state/events";
import { factsOf, givesNilIfUnchanged, inPlaceTwinOf } from "../../models/method-facts";
import type { Argument, Call, Node } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { placementOf } from "./placement";
import { finalResultUse } from "./result-use";
import { firstAfter } from "./visits";
import { isVariable, nameOfVariable, plainText } from "./written";

/** How many calls after a change its own call is sought among. */
const MAX_CALLS_INSIDE = 32;

export function changesNothing(evidence: Evidence, mutation: Mutation): boolean {
  const { at, name, presumed } = mutation;
  if (at.kind !== "call" || at.name !== name) return false;
  if (evidence.interpretation.world.idleChanges.has(mutation)) return true;
  if (!presumed) return givesNilIfUnchanged(name) && gaveNil(evidence, mutation);
  if (name !== "<<" && name !== "delete") return false;
  // A shift or a String's `delete` is of no use unless its value is taken.
  if (finalResultUse(evidence, at, mutation.activation) === "dropped") return false;
  return name === "<<" ? isShift(evidence, at, mutation) : isStringDelete(evidence, at);
}

function gaveNil({ calls }: Evidence, { at, time, activation }: Mutation): boolean {
  const next = firstAfter(calls, time);
  const call = calls.slice(next, next + MAX_CALLS_INSIDE).find((it) => it.at === at && it.activation === activation);
  return call !== undefined && nilness(call.result) === "yes";
}

const ARITHMETIC: ReadonlySet<string> = new Set([">>", "^", "/", "**", "<", ">", "<=", ">=", "-@", "~"]);
const OF_NUMBERS_AND_DATES: ReadonlySet<string> = new Set(
  "times zero? positive? negative? even? odd? abs chr bit_length year month day wday strftime next_day prev_day".split(
    " ",
  ),
);

function isShift(evidence: Evidence, call: Call, { args: [count] }: Mutation): boolean {
  const { receiver } = call;
  const parent = placementOf(evidence).parentOf(call);
  const isOperand =
    parent?.kind === "call" && (ARITHMETIC.has(parent.name) || parent.name === "|" || parent.name === "&");
  const sources = receiver?.kind === "local" ? evidence.flows.sourcesOf(receiver.local).map(({ value }) => value) : [];
  const others = namesCalledOn(evidence, receiver);
  if (others.some((it) => it !== "<<" && factsOf(it)?.yields !== undefined && it !== "times" && /^\w/.test(it)))
    return false;
  return (
    (count !== undefined && isOnly(count, Kind.integer) && !(parent?.kind === "call" && parent.name === "<<")) ||
    isOperand ||
    [receiver, ...sources].some(isNumberOrDate) ||
    others.some((it) => ARITHMETIC.has(it) || OF_NUMBERS_AND_DATES.has(it))
  );
}

function isNumberOrDate(node: Argument | null): boolean {
  if (node?.kind === "call") {
    const isDate = node.receiver?.kind === "constant" && /^Date(Time)?$/.test(node.receiver.name);
    return (
      isDate || factsOf(node.name)?.returns === "immediate" || node.name === "ord" || isNamedLike("date", node.name)
    );
  }
  return node?.kind === "number" || (isVariable(node) && isNamedLike("date", nameOfVariable(node)));
}

/** A String's takes sets of characters, such as `"^0-9"` or `" "`, where a collection's takes one key or element. */
function isStringDelete(evidence: Evidence, call: Call): boolean {
  const { receiver, args, block } = call;
  const text = args[0]?.kind === "string" ? plainText(args[0]) : null;
  if (block || args.some(({ kind }) => kind === "symbol" || kind === "number")) return false;
  const isKeyLike = text === null || (/^[\w.:/-]*\w{2}[\w.:/-]*$/.test(text) && !/^(\w-\w)+\W*$/.test(text));
  const isStringsOnly = (name: string): boolean =>
    (factsOf(name)?.returns === "new" && inPlaceTwinOf(name) !== null && !name.startsWith("deep_")) ||
    ["split", "chars", "start_with?", "end_with?", "to_s"].includes(name);
  const isOfString = receiver?.kind === "call" && isStringsOnly(receiver.name);
  return (
    args.length > 1 ||
    !isKeyLike ||
    isOfString ||
    namesCalledOn(evidence, receiver).some((it) => it !== "to_s" && isStringsOnly(it))
  );
}

/** A variable with more reads than this has shown what it is by then. */
const MAX_READS = 40;

function namesCalledOn(evidence: Evidence, node: Node | null): string[] {
  if (node?.kind !== "local" || node.local.writes.length > 1) return [];
  return node.local.reads.slice(0, MAX_READS).flatMap((read) => {
    const parent = placementOf(evidence).parentOf(read);
    return parent?.kind === "call" && parent.receiver === read ? parent.name : [];
  });
}
