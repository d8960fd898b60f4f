// What pasting from a console, a web page or a document has left in a text that is no Ruby.

import { forEachChild, type Part } from "../children";
import { countBefore } from "../patches";
import type { Program, Span } from "../tree";
import type { PastedPart } from "./pasted-part";
import { isConsoleBanner, promptOf } from "./prompts";
import { transcriptParts } from "./transcript";
import { TYPOGRAPHY, typographyParts } from "./typography";

/** In the order of the text, and none overlapping. With all of them replaced, the text is plain Ruby. */
export function pastedParts(program: Program): PastedPart[] {
  // The text around the tags of a template may have any character.
  if (program.tags) return [];
  const isBroken = program.errors.length > 0;
  const hasTypography = TYPOGRAPHY.test(program.text);
  if (!isBroken && !hasTypography && !opensWithPrompt(program)) return [];
  const [text = ""] = program.text.split(/^__END__\r?$/m, 1);
  const quoted = quotedSpans(program);
  const isQuoted = (offset: number): boolean => (quoted[countBefore(quoted, offset + 1) - 1]?.end ?? 0) > offset;
  // A web page may have a no-break space after each prompt too. The lengths stay the same.
  const transcript = transcriptParts(text.replaceAll("\u00a0", " "), isQuoted, isBroken);
  const skipped = transcript.map(({ cause, span }) => {
    const lineEnd = text.indexOf("\n", span.start);
    return cause === "prompt" ? span : { start: span.start, end: lineEnd < 0 ? text.length : lineEnd };
  });
  // The parser has misread a transcript, so what it takes for literals there counts for nothing.
  const typography = hasTypography ? typographyParts(text, transcript.length > 0 ? [] : quoted, skipped) : [];
  return [...transcript, ...typography].sort((a, b) => a.span.start - b.span.start);
}

/** `irb> a = [1]` is sound Ruby, and means something else. */
function opensWithPrompt({ text, body, start }: Program): boolean {
  const first = (body.statements[0]?.start ?? start) - start;
  const line = /.*/y;
  line.lastIndex = first;
  const opening = line.exec(text)?.[0] ?? "";
  return promptOf(opening) !== null || isConsoleBanner(opening);
}

/** The outermost comments, heredocs and literals, in order, counted from the start of the text. */
function quotedSpans(program: Program): Span[] {
  const spans: Span[] = [...program.comments, ...program.heredocs];
  const pending: Part[] = [program.body];
  for (const part of pending) {
    const opener = program.text.slice(part.start - program.start, part.start - program.start + 2);
    const isWords = part.kind === "array" && opener.startsWith("%");
    // A bare symbol or label takes in a no-break space as a letter, just as a name does.
    const isText = part.kind === "string" || part.kind === "regexp" || (part.kind === "symbol" && /["'%]/.test(opener));
    if (isText || isWords) spans.push(part);
    else forEachChild(part, (child) => pending.push(child));
  }
  const inOrder = spans
    .map(({ start, end }) => ({ start: start - program.start, end: end - program.start }))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  let reached = 0;
  return inOrder.filter(({ start, end }) => start >= reached && (reached = end) > start);
}

/** The text with every pasted part replaced, for a place that takes pasted code as it comes. */
export function plainRuby(program: Program): string {
  let plain = "";
  let copied = 0;
  for (const { span, text } of pastedParts(program)) {
    plain += program.text.slice(copied, span.start) + text;
    copied = span.end;
  }
  return plain + program.text.slice(copied);
}
