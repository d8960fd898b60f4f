// What each kind of hint is written against.

import type { Evidence } from "../../rules/rule";
import type { Span } from "../../syntax/tree";
import type { Recording } from "../recording";
import type { HintKind } from "../view-data";
import type { Naming } from "../object-ids";

export interface HintContext {
  readonly recording: Recording;
  readonly evidence: Evidence;
  /** Hints are wanted for this code. Any other may be in another file, or evaluated for only some of its callers. */
  readonly isShown: (code: Span) => boolean;
  /** The file is a program that someone runs and reads from top to bottom, rather than a library or a suite of tests. */
  readonly isScript: boolean;
  /** The sign that hovers and the diagram have for an object of the top level's run. */
  readonly signOf: Naming;
}

export interface Remark {
  readonly kind: HintKind;
  /** The code that it is about. */
  readonly at: Span;
  readonly label: string;
  readonly tooltip: string;
}

/** A remark must hold every time that its code runs. */
export type HintSource = (context: HintContext) => Iterable<Remark>;

/** A hint lists no more names than this. */
export const MOST_NAMES = 3;

/** The text that every one of the items gives, if they agree on one. */
export function agreed<T>(items: readonly T[], textOf: (item: T) => string | null): string | null {
  const first = items[0] === undefined ? null : textOf(items[0]);
  return first !== null && items.every((item) => textOf(item) === first) ? first : null;
}
