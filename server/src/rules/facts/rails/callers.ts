// What the calls of a method do with its result, which tells a method that answers from one that acts.

import { Sources } from "../../../project/sources";
import type { Def } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { effectsOf } from "../borrowing";
import { Placement } from "../placement";
import { contextOf, type ValueContext } from "../value-context";

/** Each costs a parse. */
const MOST_FILES_READ = 5;

/** Calls are matched by name alone. Null where there are none, or they only hand the result on. */
export function isResultUsed(evidence: Evidence, method: Def): boolean | null {
  const uses = usesOfResult(evidence, method);
  if (uses.includes("discarded")) return false;
  return uses.some((kind) => kind !== "returned" && kind !== "blockResult" && kind !== "tested") || null;
}

/** It is called, and every call drops the result. */
export function isResultAlwaysDropped(evidence: Evidence, method: Def): boolean {
  const uses = usesOfResult(evidence, method);
  const files = [`.${method.name}`, method.name].flatMap((it) => effectsOf(evidence).usersOf(it));
  return uses.length > 0 && files.length <= MOST_FILES_READ && uses.every((kind) => kind === "discarded");
}

function usesOfResult(evidence: Evidence, { name }: Def): ValueContext["kind"][] {
  const effects = effectsOf(evidence);
  const others = [...effects.usersOf(`.${name}`), ...effects.usersOf(name)].slice(0, MOST_FILES_READ);
  const programs = [effects.program, ...others.flatMap(({ path }) => effects.programAt(path) ?? [])];
  return programs.flatMap((program) => {
    const placement = new Placement(new Sources(program));
    return program.calls.flatMap((call) => (call.name === name ? contextOf(placement, call).kind : []));
  });
}
