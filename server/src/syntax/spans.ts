// How stretches of text lie to one another.
import type { Span } from "./tree";

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
