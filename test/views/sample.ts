// Analyses a piece of Ruby in which `‸` marks the cursor.

import { Analysis } from "../../server/src/views/analysis";
import type { Phrase } from "../../server/src/views/view-data";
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
