// What the views of one file hand to the language server and the command line: plain data, located by offsets.

import type { Verdict } from "../heap/verdict";
import type { Elsewhere } from "../project/sources";
import type { Span } from "../syntax/tree";

/** A piece of a sentence. All of it is text, to be escaped wherever it is shown. */
export type Phrase = string | { readonly code: string } | { readonly strong: string } | Link;

/** `to` is in the hover's file, unless `elsewhere` is given. */
export interface Link {
  readonly link: string;
  readonly to: Span;
  readonly elsewhere?: Elsewhere;
}

export interface Hover {
  readonly span: Span;
  readonly headline: readonly Phrase[];
  readonly details: readonly (readonly Phrase[])[];
  /** The diagram's keys of the objects described; empty where there is nothing to draw. */
  readonly objects: readonly string[];
}

export const HINT_KINDS = ["alias", "mutation", "repetition", "copy", "argument", "rebinding", "comparison"] as const;
export type HintKind = (typeof HINT_KINDS)[number];

export interface Hint {
  /** The end of the code on the hint's line. */
  readonly offset: number;
  readonly kind: HintKind;
  readonly label: string;
  readonly tooltip: string;
}

/** Every name for the object under the cursor. */
export interface Highlights {
  /** The object's number in the diagram (1 is shown as ①), which also picks its colour. */
  readonly tag: number;
  readonly same: readonly Span[];
  readonly maybe: readonly Span[];
}

/** The body of `explain --format json`. Lines and columns count from 1. */
export interface Explanation {
  readonly statements: readonly {
    readonly line: number;
    readonly same: readonly (readonly string[])[];
    readonly maybe: readonly (readonly [string, string])[];
  }[];
  readonly comparisons: readonly { readonly line: number; readonly column: number; readonly verdict: Verdict }[];
}

/** Why a file, or a part of it, was not analysed. */
export interface Problem {
  /** `syntax`: broken code. `limit`: the file was refused. `budget`: analysed less deeply. `internal`: our fault. */
  readonly kind: "syntax" | "limit" | "budget" | "internal";
  readonly span: Span;
  readonly message: string;
}
