// Where an object that the analysis did not see being made comes from, in terms of the program's own code.

import type { HeapObject } from "../heap/object";
import type { Site } from "../heap/provenance";
import { Activation } from "../interpreter/state/activation";
import type { Span } from "../syntax/tree";

export type OutsideSource =
  /** Passed to a method's parameter, or to a block's. */
  | { readonly kind: "argument"; readonly name: string }
  | { readonly kind: "yielded" }
  /** It was in a variable or constant when the code first read that. */
  | { readonly kind: "variable"; readonly name: string; readonly at: Span }
  /** The value of some code, or one of the parts into which that was unpacked. */
  | { readonly kind: "result" | "part"; readonly code: Span }
  | { readonly kind: "unknown" };

/** An unknown value becomes an object where it is first stored or read, so its site tells more than its origin does. */
export function sourceOf({ origin, site, chain }: HeapObject): OutsideSource {
  const at = site as Exclude<Site, { readonly kind?: undefined }> | null;
  if (origin.kind === "parameter") {
    const isBlock = chain instanceof Activation && chain.scope.kind === "block";
    return isBlock ? { kind: "yielded" } : { kind: "argument", name: origin.name };
  }
  switch (at?.kind) {
    case "instanceVariable":
    case "classVariable":
    case "global":
    case "constant":
      return { kind: "variable", name: at.name, at };
    case "assign":
      return { kind: at.target.kind === "destructure" ? "part" : "result", code: at.value };
    case "call":
    case "callTarget":
    case "operatorAssign":
    case "yield":
    case "super":
    case "splat":
      return { kind: "result", code: at };
    default:
      return origin.kind === "result" && at && at.kind !== "destructure" && at.kind !== "local"
        ? { kind: "result", code: at }
        : { kind: "unknown" };
  }
}
