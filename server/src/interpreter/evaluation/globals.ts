// Global variables, some of which Ruby sets itself, and some of which are other names for another.

import { identified, orNil, UNSEEN, type Value } from "../../heap/value";
import { escape } from "../state/escape";
import { fieldOf, setField } from "../state/fields";
import type { Machine } from "../state/machine";
import { embodied, newOutsider, newString, withStep } from "../state/memory";
import { isWritten, writtenIn } from "../state/written";
import { isRequired } from "./constants";

/** Ruby itself sets these, so what the program last assigned says nothing. */
const SPECIAL = /^\$(\W|\d|_$|std(in|out|err)$|(PROGRAM_NAME|LOAD_PATH|LOADED_FEATURES|VERBOSE|DEBUG|FILENAME)$)/;
const MATCH = /^\$([1-9]\d*|[&`'+])$/;
const STREAM = /^\$std(in|out|err)$/;

/** The names that the library `English` gives to Ruby's special globals. */
const ENGLISH: ReadonlySet<string> = new Set(
  `ERROR_INFO ERROR_POSITION FS FIELD_SEPARATOR OFS OUTPUT_FIELD_SEPARATOR RS INPUT_RECORD_SEPARATOR ORS
   OUTPUT_RECORD_SEPARATOR INPUT_LINE_NUMBER NR LAST_READ_LINE DEFAULT_OUTPUT DEFAULT_INPUT PID PROCESS_ID CHILD_STATUS
   LAST_MATCH_INFO IGNORECASE ARGV MATCH PREMATCH POSTMATCH LAST_PAREN_MATCH`
    .split(/\s+/)
    .map((name) => `$${name}`),
);

export function readGlobal(m: Machine, written: string): Value {
  const name = originalOf(m, written);
  if (name === "$!" && m.handling && m.activation.scope.kind !== "block") return m.handling;
  if (m.handling && (name === "$!" || name === null)) escape(m, m.handling);
  if (name !== null && MATCH.test(name)) return identified(orNil(newString(m, null)));
  if (name !== null && STREAM.test(name) && m.coverage.isScript && !isAssigned(m, name)) {
    return newOutsider(m, { kind: "variable", name }, m.world.core("IO")).reference;
  }
  const isOwn = name !== null && !SPECIAL.test(name);
  if (isOwn && m.world.outcome.isOpen && !isAssigned(m, name)) m.world.outcome.doubt();
  const value = isOwn ? fieldOf(m, m.world.globals, name) : embodied(m, UNSEEN, { kind: "variable", name: written });
  return withStep(m, identified(value), "global", written);
}

export function assignGlobal(m: Machine, written: string, value: Value): void {
  const name = originalOf(m, written);
  if (name === null || SPECIAL.test(name)) escape(m, value);
  else setField(m, m.world.globals, name, value);
}

function isAssigned(m: Machine, name: string): boolean {
  return isWritten(m, (code) => code.has("assigned", name));
}

/** The variable that a name stands for; null where we cannot tell, because an `alias` may or may not have run. */
function originalOf(m: Machine, name: string): string | null {
  // Any file that is loaded may have required the library.
  if (ENGLISH.has(name)) return name === "$ERROR_INFO" && isRequired(m, "English") ? "$!" : null;
  if (SPECIAL.test(name)) return name;
  if (m.coverage.project.mayAlias(name)) return null;
  const aliases = m.sources.programs().flatMap((program) => writtenIn(program).globalAliases);
  const relevant = aliases.filter((alias) => alias.name === name || alias.original === name);
  const [only] = relevant;
  if (!only) return name;
  // One statement of the top level, between two names that have no others, has run once the text has passed it.
  const names = [only.name, only.original];
  const isAlone = aliases.every((it) => it === only || (!names.includes(it.name) && !names.includes(it.original)));
  if (!isAlone || !m.program.body.statements.includes(only) || ENGLISH.has(only.original)) return null;
  if (name === only.original) return name;
  return m.world.aliasedGlobals.has(name) ? only.original : null;
}
