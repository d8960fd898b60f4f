// What a path has printed on standard output. It is part of the state, so it forks and joins with the heap.

/** Text in parts, where null stands for any text, or none. */
export type Pieces = readonly (string | null)[];

/** The last thing printed, linked to all before it; null while nothing has been. */
export type Transcript = Printed | null;

interface Printed {
  readonly earlier: Transcript;
  readonly pieces: Pieces;
  /** How many links the transcript has. */
  readonly length: number;
}

const GAP: Pieces = [null];

export function withPrinted(earlier: Transcript, pieces: Pieces): Transcript {
  return { earlier, pieces, length: (earlier?.length ?? 0) + 1 };
}

/** After code that may have printed anything. */
export function withGap(earlier: Transcript): Transcript {
  return earlier?.pieces === GAP ? earlier : withPrinted(earlier, GAP);
}

/** What two paths had printed when they parted. */
export function commonStart(a: Transcript, b: Transcript): Transcript {
  let [left, right] = [a, b];
  while (left && right && left !== right) {
    if (left.length >= right.length) left = left.earlier;
    else right = right.earlier;
  }
  return left === right ? left : null;
}

export function joinTranscripts(a: Transcript, b: Transcript): Transcript {
  if (a === b) return a;
  const start = commonStart(a, b);
  return [a, b].find((it) => it?.pieces === GAP && it.earlier === start) ?? withGap(start);
}

/** In the order of printing, with no two neighbours of one kind. */
export function piecesOf(transcript: Transcript): Pieces {
  const prints: Pieces[] = [];
  for (let link = transcript; link; link = link.earlier) prints.push(link.pieces);
  return merged(prints.reverse().flat());
}

/** The same text, with no empty piece and no two neighbours of one kind. */
export function merged(pieces: Pieces): Pieces {
  const result: (string | null)[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (piece === "" || (piece === null && last === null)) continue;
    if (piece !== null && typeof last === "string") result[result.length - 1] = last + piece;
    else result.push(piece);
  }
  return result;
}

/** Null unless every piece is known. */
export function wholeText(pieces: Pieces): string | null {
  return pieces.includes(null) ? null : pieces.join("");
}
