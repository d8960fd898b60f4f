// The heap diagram as plain data: what the panel and `aliascope heap` draw. Every string in it is text, never markup.

import type { Elsewhere } from "../project/sources";
import type { Span } from "../syntax/tree";

export type DiagramRequest =
  /** Just after the statement at this offset. */
  | { readonly at: "offset"; readonly offset: number }
  /** Just after this line, counted from 1. */
  | { readonly at: "line"; readonly line: number }
  | { readonly at: "end" }
  /** A step of the run that an earlier diagram named. */
  | { readonly at: "step"; readonly run: number; readonly index: number };

export interface Diagram {
  readonly step: DiagramStep;
  /** The calls in this file, outermost first, after the frame of constants and globals if there is one. */
  readonly frames: readonly DiagramFrame[];
  readonly objects: readonly DiagramObject[];
  /** In a method that is shown on its own: the keys of the objects that the step names or changes. */
  readonly touched?: readonly string[] | null;
  /** In a script that prints. */
  readonly output?: DiagramOutput | null;
}

/** Text in parts, where null stands for text that is not known. */
export interface DiagramOutput {
  readonly earlier: readonly (string | null)[];
  /** By this step. */
  readonly added: readonly (string | null)[];
}

export interface DiagramStep {
  /** The run that the step belongs to: the top level, or one method evaluated on its own. */
  readonly run: number;
  readonly runName: string;
  /** Counted from 0. */
  readonly index: number;
  readonly count: number;
  /** The nearest steps before and after this one that are not inside a deeper call. */
  readonly previousOver: number | null;
  readonly nextOver: number | null;
  /** The statement just evaluated. */
  readonly span: Span;
  readonly line: number;
  /** "After line 7", "After lines 3–9", "Entering line 3". */
  readonly moment?: string;
  /** A sentence or two, with the program's names between backticks. */
  readonly caption: string;
  /** That the step is one of several alternatives, or that it or the line asked for is never reached. */
  readonly note?: string | null;
  /** The step is an error, rather than the end of its statement. */
  readonly raises?: boolean;
}

export interface DiagramFrame {
  readonly key: string;
  readonly kind: "top" | "class" | "method" | "block" | "constants";
  readonly title: string;
  /** The key of the frame that a block's frame lies in. */
  readonly parent: string | null;
  readonly slots: readonly DiagramSlot[];
}

export interface DiagramObject {
  /** Stays the same from step to step, and from edit to edit as far as it can. */
  readonly key: string;
  /** Its number (1 is shown as ①), which also picks its colour. */
  readonly tag: number;
  readonly shape: "array" | "hash" | "set" | "string" | "instance" | "proc" | "module" | "other";
  /** The class's name; for an object of unknown class, where it came from. */
  readonly title: string;
  /** A string's contents as Ruby would inspect them, a block's source, or where an outside object came from. */
  readonly text: string | null;
  readonly slots: readonly DiagramSlot[];
  /** Null for an object that another file made. */
  readonly madeAt: Span | null;
  readonly madeElsewhere: Elsewhere | null;
  /** The names in the text that refer to it. */
  readonly names: readonly Span[];
  readonly frozen: boolean;
  /** Stands for any number of objects made at one place. */
  readonly many: boolean;
  /** Made by code that we cannot see. */
  readonly outside: boolean;
  /** What this step did to it; a `lost` object has just lost its last reference. */
  readonly change: "made" | "changed" | "lost" | null;
}

export interface DiagramSlot {
  /** A name, index or key; a run of equal slots is `0…999`. Unique within its frame or object. */
  readonly label: string;
  /** A `temporary` is no variable: a return value, the collection being walked, or an expression being changed. */
  readonly role: "variable" | "self" | "element" | "field" | "default" | "captured" | "temporary";
  /** Immutable values, shown in place: `3`, `:a`, `nil`. */
  readonly inline: string | null;
  readonly targets: readonly { readonly object: string; readonly maybe: boolean }[];
  readonly changed: boolean;
  /** A block's variable of the same name hides this one. */
  readonly shadowed: boolean;
}
