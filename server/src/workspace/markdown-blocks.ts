// Finds the fenced Ruby in a Markdown text. Each block is a program of its own, at the offsets that it has in the text.

import type MarkdownIt from "markdown-it";
import type { Span } from "../syntax/tree";
import { mayHaveRubyBlocks, RUBY_FENCE_INFO } from "./markdown-fences";
import { transcriptCode } from "./transcripts";

export interface RubyBlock extends Span {
  /** The text up to the block's end, with spaces in the place of all but its code. */
  readonly program: () => string;
  /** It has no prompts, and is in no list or quotation, so an edit may add lines to it. */
  readonly isPlain: boolean;
}

let loading: Promise<MarkdownIt> | undefined;

async function load(): Promise<MarkdownIt> {
  const { default: Parser } = await import("markdown-it");
  const parser = new Parser("commonmark");
  parser.core.ruler.enableOnly(["normalize", "block"]);
  return parser;
}

export async function rubyBlocksOf(markdown: string): Promise<RubyBlock[]> {
  if (!mayHaveRubyBlocks(markdown)) return [];
  const tokens = (await (loading ??= load())).parse(markdown, {});
  const lines = [...markdown.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)];
  let surroundings: string | undefined;

  return tokens.flatMap(({ type, info, content, map }): RubyBlock[] => {
    if (type !== "fence" || map === null || content === "" || !RUBY_FENCE_INFO.test(info)) return [];
    const written = content.replace(/\n$/, "").split("\n");
    const source = lines.slice(map[0] + 1, map[0] + 1 + written.length);
    // The parser has taken off what a list or a quotation puts before each line.
    const code = transcriptCode(written).map((line, at) => {
      const [whole = "", text = ""] = source[at] ?? [];
      return line.slice(Math.max(line.length - text.length, 0)).padStart(text.length) + whole.slice(text.length);
    });
    const start = source[0]?.index ?? 0;
    const body = code.join("");
    const end = start + body.length;
    const program = (): string => (surroundings ??= markdown.replace(/[^\r\n]/g, " ")).slice(0, start) + body;
    const isFlush = /^[`~]/.test(lines[map[0]]?.[0] ?? "");
    return [{ start, end, program, isPlain: isFlush && body === markdown.slice(start, end) }];
  });
}
