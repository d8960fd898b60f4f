// What a script prints: by one call, by one step, and up to a step.

import { commonStart, merged, piecesOf, type Pieces, type Transcript } from "../heap/transcript";
import type { DiagramOutput } from "./diagram-data";
import { cutShort } from "./passes";
import type { Recording } from "./recording";
import { isPastHalt } from "./step-notes";
import type { RecordedStep } from "./steps";
import { withIds, type Naming } from "./object-ids";

/** The console keeps this much of the end of what was printed. */
const MOST_CHARACTERS = 4_000;

/** As the console has it. A bare question mark would read as printed text. */
const UNKNOWN_TEXT = "‹?›";

/** On one line, with `⏎` between its lines and `‹?›` for what is not known. Null if none of it is. */
export function outputText(pieces: Pieces): string | null {
  const text = pieces
    .map((piece) => piece ?? UNKNOWN_TEXT)
    .join("")
    .replace(/\n$/, "");
  if (pieces.includes(null) && pieces.every((piece) => piece === null || piece.trim() === "")) return null;
  if (text.trim() === "" && !text.includes("\n"))
    return pieces.join("").endsWith("\n") ? "(a line break)" : text === "" ? "(nothing)" : JSON.stringify(text);
  return text.replaceAll("\n", " ⏎ ");
}

/** For a caption: what the step's own calls print. Null if they print nothing. */
export function printedBy(recording: Recording, { baseline, time }: RecordedStep, name: Naming): string | null {
  const own = recording.prints.filter((print) => print.time > (baseline?.time ?? time) && print.time < time);
  const [first] = own;
  if (!first) return null;
  const isSure =
    own.every(({ forks }) => forks === baseline?.forks) ||
    (own.length === 1 && first.undecided === baseline?.undecided && first.call === baseline.at);
  const text = outputText(
    merged(own.flatMap((print) => (print.call === baseline?.at ? withIds(recording, print, name) : print.pieces))),
  );
  const quoted =
    text === null
      ? "something unknown"
      : /^\(.*\)$/.test(text) && own.every(({ pieces }) => pieces.join("").trim() === "")
        ? text.slice(1, -1)
        : `\`${cutShort(text).replaceAll("`", "'")}\``;
  return isSure ? `prints ${quoted}` : own.length === 1 ? `may print ${quoted}` : "may print something";
}

/** Null outside a script's own run, and for one that never prints. Past the end of a real run, nothing is added. */
export function consoleAt(recording: Recording, step: RecordedStep): DiagramOutput | null {
  if (
    step.run.index !== 0 ||
    !recording.interpretation.isScript ||
    !recording.prints.some(({ run }) => run.index === 0)
  )
    return null;
  const isPast = isPastHalt(recording, step);
  const now = ((isPast && recording.steps.halt?.moment) || step).heap.printed;
  const before = isPast ? now : commonStart(step.baseline?.heap.printed ?? null, now);
  return { earlier: lastOf(piecesOf(before)), added: lastOf(since(before, now)) };
}

function since(before: Transcript, now: Transcript): Pieces {
  const prints: Pieces[] = [];
  for (let link = now; link && link !== before; link = link.earlier) prints.push(link.pieces);
  return merged(prints.reverse().flat());
}

function lastOf(pieces: Pieces): Pieces {
  let room = MOST_CHARACTERS;
  const kept: (string | null)[] = [];
  for (const piece of pieces.toReversed()) {
    if (piece !== null && piece.length > room)
      return [`…${piece.slice(piece.length - room).replace(/^[\udc00-\udfff]/, "")}`, ...kept];
    room -= piece?.length ?? 0;
    kept.unshift(piece);
  }
  return kept;
}
