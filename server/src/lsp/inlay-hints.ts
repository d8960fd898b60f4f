// Answers a request for the inline hints in a range.

import type { InlayHint, InlayHintParams } from "vscode-languageserver";
import { printable } from "../workspace/printable";
import type { RequestContext } from "./request-context";

export async function inlayHints(context: RequestContext, { range }: InlayHintParams): Promise<InlayHint[]> {
  const { document, enabled, ask } = context;
  if (!enabled("hints.enabled")) return [];
  const start = document.offsetAt(range.start);
  const end = document.offsetAt(range.end);
  const hints = await ask("hints", { start, end });
  return hints
    .filter(({ offset, kind }) => start <= offset && offset <= end && enabled(`hints.${kind}`))
    .map(({ offset, label, tooltip }) => ({
      position: document.positionAt(offset),
      // The padding alone is a hair's breadth in VS Code.
      label: ` ${printable(label)}`,
      tooltip,
      paddingLeft: true,
    }));
}
