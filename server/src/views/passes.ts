// Tells what some code does pass by pass, without claiming an order or a count that is not known.

import { UNKNOWN } from "./inspect";
import type { RecordedMoment } from "./moment";

const MOST_PASSES = 3;
/** Of one value, or of all that a line prints. */
export const MOST_CHARACTERS = 60;

export function cutShort(text: string, most = MOST_CHARACTERS): string {
  const characters = Array.from(text);
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/**
 * "1 | 2 | 3" for passes that surely follow one another, with "…" where there may be more, and "1 or 2" for
 * alternatives. `textOf` gives null where nothing is known. It is null itself if that is so of the first pass.
 */
export function passByPass<T extends RecordedMoment>(
  moments: readonly T[],
  textOf: (moment: T) => string | null,
  isFull = (texts: readonly string[]): boolean => texts.length >= MOST_PASSES,
): string | null {
  const [first] = moments;
  if (first?.run.index !== 0) return null;
  const areAlternatives = first.undecided > 0;
  const texts: string[] = [];
  let isWhole = true;
  for (const moment of moments) {
    const follows =
      moment.run === first.run && (areAlternatives || (moment.undecided === 0 && moment.forks === first.forks));
    const text = !isFull(texts) && follows ? textOf(moment) : null;
    isWhole = text !== null;
    if (text === null) break;
    if (!areAlternatives || !texts.includes(text)) texts.push(text);
  }
  if (texts.length === 0) return null;
  const more = isWhole ? [] : [areAlternatives ? UNKNOWN : "…"];
  return [...texts, ...more].join(areAlternatives ? " or " : " | ");
}
