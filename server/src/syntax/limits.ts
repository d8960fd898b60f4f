// How large a file may be, and how much work its syntax may cost.

/** The standard library's largest file has about a fifth of this. */
export const MAX_CHARACTERS = 3_000_000;

/** Memory and time go by these rather than by characters. The standard library's densest file has a quarter of this. */
export const MAX_WORDS_AND_SIGNS = 400_000;

/** Every later layer recurses on the tree. A chained call or an `elsif` is one level, and a block is three. */
export const MAX_NESTING = 1_000;

/** One misread token can hide the next, so repairs take rounds. Each round costs a parse. */
export const MAX_REPAIR_ROUNDS = 12;

/** How much text may be parsed in search of the broken statements, as a multiple of the file's size. */
export const RECOVERY_EFFORT = 12;

/** The file is past a limit of size or nesting. The message is for the user. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  static tooLarge(): LimitError {
    return new LimitError(`The file has more than ${MAX_CHARACTERS.toLocaleString("en")} characters.`);
  }

  static tooMuchCode(): LimitError {
    return new LimitError(
      `The file has more than ${MAX_WORDS_AND_SIGNS.toLocaleString("en")} words and signs of code.`,
    );
  }

  static tooDeep(): LimitError {
    return new LimitError(`The file's code is nested more than ${MAX_NESTING.toLocaleString("en")} levels deep.`);
  }
}

/** Refuses before the parse, which alone would take seconds and a gigabyte for the densest text. */
export function checkSize(text: string): void {
  if (text.length > MAX_CHARACTERS) throw LimitError.tooLarge();
  if (text.length <= MAX_WORDS_AND_SIGNS) return;
  const code = text.replace(/^__END__$[^]*|^[ \t]*#(?![{@$]).*/gm, "");
  // A number with its comma costs less than a word does, and generated parsers have hundreds of thousands.
  const wordOrSign = /\d+,|[\w\u0080-\uffff]+|\S/g;
  for (let count = 1; wordOrSign.test(code); count++) if (count > MAX_WORDS_AND_SIGNS) throw LimitError.tooMuchCode();
}
