// In a long library file, a view of one place needs only a few of its methods evaluated, and so is ready much sooner.

import { isScript } from "../project/script";
import type { Def, Program } from "../syntax/tree";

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
  if (program.text.length < LONG_FILE || isScript(program)) return null;
  const source = ({ start, end }: Def): string => program.text.slice(start, end);
  const around = program.definitions.filter(({ start, end }) => start <= offset && offset <= end);
  const [own] = around;
  const others = program.definitions
    .filter((def) => !around.includes(def))
    .sort((a, b) => Math.abs(a.start - (own?.start ?? offset)) - Math.abs(b.start - (own?.start ?? offset)));
  const fields = [...new Set(own && source(own).match(/@\w+/g))];
  const assignsOne = new RegExp(`(?:${fields.join("|")})\\s*(?:\\|\\|)?=[^=~]`);
  const fillers =
    fields.length === 0 ? [] : others.filter((def) => def.scope.assignsFields && assignsOne.test(source(def)));
  const initializersFirst = fillers.toSorted(
    (a, b) => Number(b.name === "initialize") - Number(a.name === "initialize"),
  );
  const before = within(initializersFirst, CHARACTERS_BEFORE);
  const wanted = ofName ? sharedNameAt(program, offset, around.at(-1)) : null;
  const uses = (def: Def): boolean => wanted !== null && !before.includes(def) && source(def).includes(wanted);
  return [...before, ...around, ...within(others.filter(uses), CHARACTERS_AFTER)];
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
