// Sorbet's assertions, such as `T.let(value, Type)`, which give back the value itself, and the types that they name.

import { identified, isOnly, Kind, soleObject, UNSEEN, withoutKinds, type Value } from "../../heap/value";
import { passesThroughSorbet } from "../../models/method-facts";
import type { Invocation } from "../state/block";
import type { Machine } from "../state/machine";
import { mayRaise } from "../state/raising";

const TYPES = new Set(
  "nilable any all untyped anything noreturn class_of self_type attached_class type_parameter".split(" "),
);
const GENERICS = /^T::(Array|Hash|Set|Range|Enumerable|Enumerator|Class)$/;

/** Answers a call on Sorbet's `T`, which no file in sight defines. Gives null for any other call. */
export function callSorbet(m: Machine, { receiver, name, args, block }: Invocation): Value | null {
  const origin = soleObject(receiver)?.origin;
  if (origin?.kind !== "constant" || block) return null;
  const [value] = args.list.items;
  const isType = origin.name === "T" ? TYPES.has(name) : name === "[]" && GENERICS.test(origin.name);
  if (isType) return UNSEEN;
  if (origin.name !== "T" || !passesThroughSorbet(name) || !value) return null;
  mayRaise(m);
  return identified(name === "must" && !isOnly(value, Kind.nil) ? withoutKinds(value, Kind.nil) : value);
}
