// The grammar's tree as plain objects, without punctuation, at offsets in the text that the user wrote.
import type { Span } from "./tree";

export interface Concrete extends Span {
  /** The grammar's name for it, "token" for an operator, or "ERROR". */
  readonly type: string;
  /** Its role in its parent, or "". */
  readonly field: string;
  readonly children: readonly Concrete[];
}

export interface ConcreteTree {
  readonly root: Concrete;
  readonly comments: readonly Span[];
  readonly errors: readonly Span[];
  /** Each heredoc's body, by the start of its opener. */
  readonly heredocs: ReadonlyMap<number, Concrete>;
}

export function field(parent: Concrete, name: string): Concrete | undefined {
  for (const child of parent.children) if (child.field === name) return child;
  return undefined;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}
