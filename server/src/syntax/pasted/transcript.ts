// Finds what a pasted transcript of irb or pry has beside its code: prompts, `=>` lines and printed output.

import type { Span } from "../tree";
import type { PastedPart } from "./pasted-part";
import { isConsoleBanner, promptOf } from "./prompts";

interface Line extends Span {
  readonly text: string;
  readonly prompt: string | null;
}

/** `isQuoted` tells the offsets that lie in a comment or a string. `isBroken` says that the text does not parse. */
export function transcriptParts(text: string, isQuoted: (offset: number) => boolean, isBroken: boolean): PastedPart[] {
  const lines = linesOf(text);
  const opening = lines.find((line) => !/^\s*(#|$)/.test(line.text) && !isConsoleBanner(line.text));
  // In a text that opens with a prompt, a quote in the output may have thrown the parser off.
  const isWhole = typeof opening?.prompt === "string";
  if (!isWhole && !isBroken) return [];
  const isLoose = (line: Line): boolean => isWhole || !isQuoted(line.start);
  // A line that goes on from the one before may open with the operator `>>`.
  const isPrompted = (line: Line): boolean =>
    line.prompt !== null && isLoose(line) && !/\\\r?\n$/.test(text.slice(Math.max(0, line.start - 3), line.start));
  const prompted = lines.filter(isPrompted);
  const [first, last] = [prompted[0], prompted.at(-1)];
  const parts: PastedPart[] = [];
  let depth = 0;
  // After the last prompt, the output ends with its result, and the program's own code may follow.
  let tail: "output" | "result" | "code" = "output";
  for (const line of lines) {
    const { prompt } = line;
    const isResult = /^\s*=>(\s|$)/.test(line.text);
    if (prompt !== null && isPrompted(line)) {
      parts.push({ cause: "prompt", span: { start: line.start, end: line.start + prompt.length }, text: "" });
      depth = Math.max(0, depth + openedBy(line.text.slice(prompt.length)));
    } else if (line.text.trim() === "") {
      if (last && line.start > last.start && depth === 0) tail = "code";
    } else if (isResult && isLoose(line)) {
      parts.push(asComment(line, "result"));
      depth = 0;
      if (last && line.start > last.start) tail = "result";
    } else if (!first || !last || line.start < first.start) {
      if (first && isConsoleBanner(line.text)) parts.push(asComment(line, "output"));
    } else if (depth > 0) depth = Math.max(0, depth + openedBy(line.text));
    else if (line.start < last.start || tail === "output" || (tail === "result" && /^\s/.test(line.text))) {
      if (!/^\s*#(?!<)/.test(line.text)) parts.push(asComment(line, "output"));
    } else tail = "code";
  }
  return parts;
}

function linesOf(text: string): Line[] {
  return [...text.matchAll(/^.*$/gm)].map(({ 0: line, index }) => {
    return { start: index, end: index + line.length, text: line, prompt: promptOf(line) };
  });
}

function asComment({ start }: Line, cause: PastedPart["cause"]): PastedPart {
  return { cause, span: { start, end: start }, text: "# " };
}

/** Some transcripts show no prompt before the further lines of a statement, so its brackets and `end`s have to tell. */
function openedBy(line: string): number {
  const code = line.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[.:]\w+|\w+:(?!:)|#.*/g, "_");
  const isEndless = /^\s*def [^=(]*(\(.*\)|\s)\s*=\s/.test(line);
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const isLoopWithDo = /^\s*(while|until|for)\b.*\bdo\b/.test(code);
  const openers = count(/[([{]|\b(def|class|module|case|begin|do)\b|(^|[;=])\s*(if|unless|while|until|for)\b/g);
  return openers - Number(isEndless) - Number(isLoopWithDo) - count(/[)\]}]|\bend\b/g);
}
