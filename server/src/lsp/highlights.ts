// Answers both requests for the names of the object under the cursor: our own, and the standard one.

import { DocumentHighlightKind, type DocumentHighlight, type DocumentHighlightParams } from "vscode-languageserver";
import type { HighlightsParams, HighlightsResult } from "./protocol";
import type { RequestContext } from "./request-context";

export async function highlights(context: RequestContext, { position }: HighlightsParams): Promise<HighlightsResult> {
  const { document, ask } = context;
  const offset = document.offsetAt(position);
  const names = await ask("highlights", offset, offset);
  if (names === null) return null;
  return {
    tag: names.tag,
    same: names.same.map((span) => document.rangeOf(span)),
    maybe: names.maybe.map((span) => document.rangeOf(span)),
  };
}

/** A standard highlight cannot say "maybe", so only the names that are certainly the same are given. */
export async function documentHighlights(
  context: RequestContext,
  params: DocumentHighlightParams,
): Promise<DocumentHighlight[] | null> {
  const names = await highlights(context, params);
  return names && names.same.map((range) => ({ range, kind: DocumentHighlightKind.Text }));
}
