// Code that was copied from a console or a web page brings along prompts and characters that are no Ruby.

import { groupBy } from "../../project/group-by";
import { pastedParts } from "../../syntax/pasted";
import type { PastedPart } from "../../syntax/pasted/pasted-part";
import { suggestion } from "../fixes/edits";
import { shortened, type Rule } from "../rule";

/** How many further places of one cause a finding points to. */
const MAX_RELATED = 5;

export const pastedText: Rule = {
  name: "pasted-text",
  *check(evidence) {
    const { program } = evidence.interpretation;
    const parts = pastedParts(program).map((part) => {
      return { ...part, span: { start: program.start + part.span.start, end: program.start + part.span.end } };
    });
    const fixes = suggestion(
      "Make it plain Ruby",
      parts.map(({ span, text }) => ({ span, text })),
    );
    const hasPrompts = parts.some(({ cause }) => cause === "prompt");
    for (const [cause, [first, ...others]] of groupBy(parts, (part) => part.cause)) {
      if (!first || cause === "output" || (cause === "result" && hasPrompts)) continue;
      const { start, end } = first.span;
      const span = { start, end: Math.max(end, start + 1) };
      yield {
        // Ruby reads such characters as letters, so a text with them may parse, and fail only where the line runs.
        severity: program.errors.length > 0 ? "error" : "warning",
        span,
        message: messageOf(cause, evidence.source(span)),
        related: others.slice(0, MAX_RELATED).map((it) => ({ span: it.span, message: "And here" })),
        fixes,
      };
    }
  },
};

function messageOf(cause: Exclude<PastedPart["cause"], "output">, source: string): string {
  const code = `U+${source.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  switch (cause) {
    case "prompt":
      return `\`${shortened(source.trim())}\` is the prompt of a console such as irb, and no part of the code that was typed after it.`;
    case "result":
      return "A line that opens with `=>` is a result that a console such as irb printed, and is no code.";
    case "quote":
      return `\`${source}\` is a curly quote, which Ruby reads as a letter. A string needs \`"\` or \`'\`.`;
    case "space":
      return `This looks like a space and is ${code === "U+00A0" ? "a no-break space" : "another character"} (${code}), which Ruby reads as a letter.`;
    case "invisible":
      return `There is an invisible character (${code}) here, which Ruby reads as a letter.`;
    case "dash":
      return `\`${source}\` is a typeset dash, which Ruby reads as a letter. A minus needs \`-\`.`;
  }
}
