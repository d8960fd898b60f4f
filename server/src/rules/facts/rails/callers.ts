// What the calls of a method do with its result, which tells a method that answers from one that acts.

import { Sources } from "../../../project/sources";
import type { Def } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { effectsOf } from "../borrowing";
import { Placement } from "../placement";
import { contextOf } from "../value-context";

/** Each costs a parse. */
const MOST_FILES_READ = 5;

/** Calls are matched by name alone. Null where there are none, or they only hand the result on. */
export function isResultUsed(evidence: Evidence, { name }: Def): boolean | null {
  const effects = effectsOf(evidence);
  const others = [...effects.usersOf(`.${name}`), ...effects.usersOf(name)].slice(0, MOST_FILES_READ);
  const programs = [effects.program, ...others.flatMap(({ path }) => effects.programAt(path) ?? [])];
  const uses = programs.flatMap((program) => {
    const placement = new Placement(new Sources(program));
    return program.calls.flatMap((call) => (call.name === name ? contextOf(placement, call).kind : []));
  });
  if (uses.includes("discarded")) return false;
  return uses.some((kind) => kind !== "returned" && kind !== "blockResult" && kind !== "tested") || null;
}
