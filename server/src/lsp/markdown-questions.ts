// Puts a question about a Markdown document to the Ruby blocks that it concerns.

import type { Span } from "../syntax/tree";
import type { RubyBlock } from "../workspace/markdown-blocks";
import { fitsIn, markdownReport } from "../workspace/markdown-report";
import type { QueryAnswer, ArgumentOf, QueryName } from "../workspace/queries";

export type AskOfText = <Q extends QueryName>(
  text: string,
  query: Q,
  argument: ArgumentOf<Q>,
) => Promise<QueryAnswer<Q>>;

export interface MarkdownText {
  readonly text: string;
  readonly blocks: readonly RubyBlock[];
}

/** `offset` picks the block for a question that is about one. Outside every block, the empty program answers. */
export async function askOfMarkdown<Q extends QueryName>(
  { text, blocks }: MarkdownText,
  ask: AskOfText,
  query: Q,
  argument: ArgumentOf<Q>,
  offset: number,
): Promise<QueryAnswer<Q>> {
  if (query === "report") return markdownReport(text, (program) => ask(program, "report", null));
  if (query === "hints") {
    const range = (argument as Span | null) ?? { start: 0, end: text.length };
    const shown = blocks.filter(({ start, end }) => start <= range.end && range.start < end);
    return (await Promise.all(shown.map((block) => ask(block.program(), "hints", null)))).flat();
  }
  const block = blocks.find(({ start, end }) => start <= offset && offset <= end);
  const answer = await ask(block?.program() ?? "", query, argument);
  const isMisfit =
    query === "disablingEdits" && !(block && fitsIn(block, answer as QueryAnswer<"disablingEdits">, text));
  return isMisfit ? [] : answer;
}
