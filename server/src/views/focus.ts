// In a long library file, a view of one place needs only a few of its methods evaluated, and so is ready much sooner.

import { calleesFirst } from "../interpreter/calls/summaries";
import { isScript } from "../project/script";
import type { Def, Program, Span } from "../syntax/tree";

/** A shorter file is evaluated whole. */
const LONG_FILE = 15_000;
/** How much of the other methods' text is evaluated: more finds further changes and callers, and takes longer. */
const CHARACTERS_BEFORE = 2_500;
const CHARACTERS_AFTER = 4_000;

const NAME = /(?:@@?|\$)?[\p{L}_][\p{L}\p{N}_]*/gu;

/**
 * The methods to evaluate for a view at `offset`, in order; null for all. First come those that fill the instance
 * variables of the method there, then that method, and then, for a view `ofName`, others that use the name at the offset.
 * So the method's own run, with its objects' numbers, is the same for every view.
 */
export function focusAt(program: Program, offset: number, ofName: boolean): readonly Def[] | null {
  if (!isLongLibrary(program)) return null;
  const around = program.definitions.filter(({ start, end }) => start <= offset && offset <= end);
  const others = nearestFirst(program, around[0]?.start ?? offset).filter((def) => !around.includes(def));
  const before = within(fillersOf(program, around.slice(0, 1), others), CHARACTERS_BEFORE);
  const wanted = ofName ? sharedNameAt(program, offset, around.at(-1)) : null;
  const uses = (def: Def): boolean => wanted !== null && !before.includes(def) && textOf(program, def).includes(wanted);
  return [...before, ...around, ...within(others.filter(uses), CHARACTERS_AFTER)];
}

/**
 * The methods to evaluate for the hints in `range`; null for all. As for a whole file, those that fill instance variables
 * come first, and a method comes after those that it calls, whose summaries say which calls are worth following.
 */
export function focusOn(program: Program, range: Span): readonly Def[] | null {
  if (!isLongLibrary(program)) return null;
  const shown = program.definitions.filter(({ start, end }) => start <= range.end && range.start <= end);
  if (shown.length > program.definitions.length / 2) return null;
  const fillers = fillersOf(program, shown, nearestFirst(program, range.start));
  const hidden = within(
    fillers.filter((def) => !shown.includes(def)),
    CHARACTERS_BEFORE,
  );
  const ordered = calleesFirst(program, shown);
  const callees = within(ordered.filter((def) => !shown.includes(def)).reverse(), CHARACTERS_AFTER);
  const first = fillers.filter((def) => shown.includes(def) || hidden.includes(def));
  return [...new Set([...first, ...ordered.filter((def) => shown.includes(def) || callees.includes(def))])];
}

function isLongLibrary(program: Program): boolean {
  return program.text.length >= LONG_FILE && !isScript(program);
}

function nearestFirst({ definitions }: Program, offset: number): Def[] {
  return definitions.toSorted((a, b) => Math.abs(a.start - offset) - Math.abs(b.start - offset));
}

/** Those of the `candidates` that assign an instance variable which the `methods` use, each `initialize` first. */
function fillersOf(program: Program, methods: readonly Def[], candidates: readonly Def[]): Def[] {
  const fields = new Set(methods.flatMap((def) => textOf(program, def).match(/@\w+/g) ?? []));
  if (fields.size === 0) return [];
  const assignsOne = new RegExp(`(?:${[...fields].join("|")})\\s*(?:\\|\\|)?=[^=~]`);
  return candidates
    .filter((def) => def.scope.assignsFields && assignsOne.test(textOf(program, def)))
    .sort((a, b) => Number(b.name === "initialize") - Number(a.name === "initialize"));
}

/** The text by which other methods reach what is named here: for a parameter, that is its method's name. */
function sharedNameAt({ text }: Program, offset: number, method: Def | undefined): string | null {
  const from = text.lastIndexOf("\n", offset - 1) + 1;
  const words = text.slice(from, offset + 200).matchAll(NAME);
  const name = [...words].find(({ index, 0: word }) => from + index + word.length >= offset)?.[0];
  if (name === undefined || /^[@$\p{Lu}]/u.test(name)) return name ?? null;
  const isParameter = method?.scope.locals.some((local) => local.name === name && local.role === "parameter");
  return method && isParameter ? method.name.replace(/^initialize$/, "new") : null;
}

/** The first of them, and as many more as fit. */
function within(methods: readonly Def[], characters: number): Def[] {
  let left = characters;
  return methods.filter(({ start, end }, index) => (left -= end - start) >= 0 || index === 0);
}

function textOf({ text }: Program, { start, end }: Span): string {
  return text.slice(start, end);
}
