// How the picture and its place in the text carry over an edit.

import type { DiagramResult } from "../../../server/src/lsp/protocol";
import type { Content } from "../../../webview/src/messages";

/** A syntax error that is being typed leaves the last good picture of the same file in place. */
export function contentAfter(
  before: Content,
  { diagram, broken }: DiagramResult,
  uri: string,
  fileName: string,
): Content {
  if (broken && before.kind === "diagram" && before.uri === uri && before.quality !== "partial") {
    return { ...before, quality: "last-good" };
  }
  if (!diagram) return { kind: "no-statement", broken };
  return { kind: "diagram", uri, fileName, diagram, quality: broken ? "partial" : "current" };
}

interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** Each change is made to the text that the one before it left. A line added at the offset pushes it down. */
export function offsetAfter(offset: number, changes: readonly Change[]): number {
  return changes.reduce((at, { rangeOffset, rangeLength, text }) => {
    if (at < rangeOffset) return at;
    return at >= rangeOffset + rangeLength ? at + text.length - rangeLength : Math.min(at, rangeOffset + text.length);
  }, offset);
}
