// One thing in a pasted text that is no Ruby, and what makes it so.

import type { Span } from "../tree";

export interface PastedPart {
  /** A `result` is a transcript's `=>` line, and `output` anything else that the console printed. */
  readonly cause: "prompt" | "result" | "output" | "quote" | "space" | "invisible" | "dash";
  /** Counted from the start of the text. */
  readonly span: Span;
  /** What takes its place. */
  readonly text: string;
}
