// Arrays of whole numbers that grow as they are filled, and make no garbage.

const FIRST_LENGTH = 2 ** 18;

export function newWords(): Int32Array {
  return new Int32Array(FIRST_LENGTH);
}

export function doubled(words: Int32Array): Int32Array {
  const grown = new Int32Array(2 * words.length);
  grown.set(words);
  return grown;
}

/** Gives back the room that a long file took. What they hold is of no more use. */
export function shrunk(words: Int32Array): Int32Array {
  return words.length > FIRST_LENGTH ? newWords() : words;
}
