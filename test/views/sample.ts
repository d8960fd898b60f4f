// Analyses a piece of Ruby in which `‸` marks the cursor.

import assert from "node:assert/strict";
import { Analysis } from "../../server/src/views/analysis";
import type { Hint, Phrase } from "../../server/src/views/view-data";
import { loadParser } from "../../server/src/workspace/load-parser";

export async function sample(marked: string) {
  const analysis = new Analysis(await loadParser(), marked.replace("‸", ""));
  return { analysis, cursor: marked.indexOf("‸") };
}

export function plain(phrases: readonly Phrase[]): string {
  return phrases
    .map((it) => (typeof it === "string" ? it : "code" in it ? it.code : "strong" in it ? it.strong : it.link))
    .join("");
}

export async function hoverLines(marked: string) {
  const { analysis, cursor } = await sample(marked);
  const found = analysis.hover(cursor);
  return found && [found.headline, ...found.details].map(plain);
}

/** Each line that should have a hint ends in `#: label`. */
export async function checkHints(source: string, isCounted: (hint: Hint) => boolean = () => true) {
  const { analysis } = await sample(source);
  const expected = source.split("\n").flatMap((text, index) => {
    const label = /#: (.*)/.exec(text)?.[1];
    return label ? [`${index + 1}: ${label}`] : [];
  });
  const hints = analysis.hints().filter(isCounted);
  assert.deepEqual(
    hints.map(({ offset, label }) => `${analysis.lines.lineOf(offset)}: ${label}`),
    expected,
  );
}
