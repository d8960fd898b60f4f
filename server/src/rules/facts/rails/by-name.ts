// What a call gives where its receiver is not known, for the few names that only Rails uses.

import { routinesIn } from "../../../effects/cache";
import { CACHE_READS } from "../../../models/rails/active-record";
import type { DefinedMember, Hierarchy, SelfType } from "../../../project/hierarchy";
import { CACHE_MARK, isRailsCache } from "../../../project/marks";
import type { Call } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { effectsOf } from "../borrowing";
import { holdsAny } from "../placement";
import type { RailsValue } from "./value";

const VALIDATES = /^ActiveModel::(Model|API|Validations)$/;
const VALIDATOR = /^ActiveModel::(Each)?Validator$/;

/** `type` is what `self` is at the call. */
export function resultByName(evidence: Evidence, all: Hierarchy, type: () => SelfType, call: Call): RailsValue | null {
  const { name, receiver } = call;
  if (isRailsCache(call)) return { kind: "cache" };
  if (name !== "permit" && name !== "column_names" && name !== "errors") return null;
  if (name === "errors") {
    // A validator is given the record first.
    const isRecord = receiver?.kind === "local" && receiver.local.role === "parameter" && receiver.local.index === 0;
    const base = isRecord ? VALIDATOR : (receiver?.kind ?? "self") === "self" ? VALIDATES : null;
    const isIt =
      base && all.lineageOf(type()).outside.some((it) => base.test(it)) && all.inherited(type(), name).length === 0;
    return isIt ? { kind: "errors" } : null;
  }
  if (!receiver || all.definers(name).length > 0) return null;
  if (name === "permit") return { kind: "copy", of: "parameters", read: call, isPermitted: true };
  return { kind: "frozen", read: call, guess: `${evidence.quote(receiver)} is a model` };
}

/** For a call of a method of another file that ends in `permit` or `expect`, or in a read of `Rails.cache`. */
export function copyMadeBy(evidence: Evidence, { file, member }: DefinedMember, read: Call): RailsValue | null {
  const isCandidate = member.name.endsWith("params") || file.outline.marks.includes(CACHE_MARK);
  const program = isCandidate ? effectsOf(evidence).programAt(file.path) : null;
  const method = program && routinesIn(program)[member.routine ?? -1]?.node;
  const last = method?.body.statements.at(-1);
  if (!method || last?.kind !== "call" || holdsAny(method.body, ({ kind }) => kind === "return")) return null;
  if (last.name === "permit" || last.name === "expect")
    return { kind: "copy", of: "parameters", read, isPermitted: true };
  return CACHE_READS.has(last.name) && isRailsCache(last.receiver) ? { kind: "copy", of: "cache", read } : null;
}
