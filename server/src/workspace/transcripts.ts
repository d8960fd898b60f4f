// Reads a transcript of irb or pry as the code that was typed into it.

import { isConsoleBanner, promptOf } from "../syntax/pasted/prompts";

/** Each line keeps its length: prompts and output become spaces. Lines that are no transcript are given back. */
export function transcriptCode(lines: readonly string[]): readonly string[] {
  // A shell's line may start the console, and a comment may introduce it.
  const first = lines.find((line) => !/^\s*(#|$)/.test(line) && !isConsoleBanner(line));
  if (first === undefined || promptOf(first) === null) return lines;
  return lines.map((line) => line.slice(promptOf(line)?.length ?? line.length).padStart(line.length));
}
