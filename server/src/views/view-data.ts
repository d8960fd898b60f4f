// What the views of one file hand to the language server and the command line: plain data, located by offsets.

import type { Verdict } from "../heap/verdict";
import type { Elsewhere } from "../project/sources";
import type { Span } from "../syntax/tree";
import type { DiagramRequest } from "./diagram-data";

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
  /** The step of the diagram that has them. */
  readonly moment: DiagramRequest | null;
}

/** Where a finding's link to the diagram leads. */
export interface DiagramLink {
  readonly request: DiagramRequest;
  /** The keys of the objects to focus on. */
  readonly objects: readonly string[];
}

export const HINT_KINDS = [
  "alias",
  "mutation",
  "repetition",
  "copy",
  "argument",
  "rebinding",
  "comparison",
  "effect",
  "values",
  "output",
] as const;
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
  /** What a run surely prints first, and whether that is all. */
  readonly output?: { readonly text: string; readonly complete: boolean };
}

/** Why a file, or a part of it, was not analysed. */
export interface Problem {
  /** `syntax`: broken code. `limit`: the file was refused. `budget`: analysed less deeply. `internal`: our fault. `template`: not Ruby. */
  readonly kind: "syntax" | "limit" | "budget" | "internal" | "template";
  readonly span: Span;
  readonly message: string;
}

/** Lines and columns count from 1. */
export interface ReportedPlace extends Omit<Elsewhere, "path"> {
  /** Null for the file that was analysed. */
  readonly path: string | null;
}

/** One method of `aliascope effects`. */
export interface MethodReport {
  readonly name: string;
  readonly line: number;
  readonly parameters: readonly {
    readonly name: string;
    readonly effect: "changes" | "leaves" | "unknown";
    /** False where the change rests on a guess at a class, so that a sentence must say "may". */
    readonly isSure: boolean;
    readonly keptIn: readonly string[];
    /** In the method itself, and then the lines that make the changes in its callees. */
    readonly at: readonly ReportedPlace[];
  }[];
  readonly changes: readonly string[];
  /** Each is what it returns on some path. Numbers, symbols, true, false and nil are left out. */
  readonly returns: readonly { readonly kind: "new" | "same" | "shallowCopy" | "unknown"; readonly of?: string }[];
}

/** The places that may change the object in a constant or a field. That there are none is no promise. */
export interface ChangesReport {
  /** In full: `Shop::DEFAULTS`, `Cart#@items`. */
  readonly name: string;
  readonly sites: readonly (ReportedPlace & {
    /** The method that holds the line, and the one that is called there. */
    readonly within: string;
    readonly method: string;
    readonly through: readonly (ReportedPlace & { readonly message: string })[];
  })[];
  /** False where more files use the object than are searched. */
  readonly isComplete: boolean;
}
