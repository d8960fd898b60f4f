// Finds the tags of an ERB file with tree-sitter's grammar for embedded templates, and the Ruby that they hold.
import { Language, Parser } from "web-tree-sitter";
import { overwrite, type Patch } from "./patches";
import type { Span } from "./tree";

/** A template as Ruby. All offsets are those of the template, counted from 0. */
export interface EmbeddedRuby {
  /** The template with spaces for all but its code, and a semicolon at the end of each tag. */
  readonly code: string;
  /** Turn those semicolons into line breaks, which also end a comment in the tag. */
  readonly tagEnds: readonly Patch[];
  /** What lies inside each tag of code. */
  readonly tags: readonly Span[];
  /** Where the expression of each `<%=` starts. */
  readonly printed: readonly number[];
  /** Each `<%#` tag, from its `#`. */
  readonly comments: readonly Span[];
  /** Some tag is not closed. */
  readonly isBroken: boolean;
}

/** The grammar also serves EJS, where `<%-` prints and `_%>` trims. So it finds the tags, and this reads their marks. */
const TAG = /^(<%(?:==?|-)?)(\s*)[^]*?([-=]?%>)$/;

export class ErbReader {
  private constructor(private readonly parser: Parser) {}

  /** The runtime must have been started. */
  static async load(grammar: Uint8Array): Promise<ErbReader> {
    return new ErbReader(new Parser().setLanguage(await Language.load(grammar)));
  }

  read(text: string): EmbeddedRuby {
    const { directives, isBroken } = this.directivesIn(text);
    const blank = (from: number, to: number): string => text.slice(from, to).replace(/[^\r\n]/g, " ");
    const [tags, comments, printed]: [Span[], Span[], number[]] = [[], [], []];
    let code = "";
    for (const { type, start, end } of directives) {
      const [, opener, space = "", closer] = TAG.exec(text.slice(start, end)) ?? [];
      if (opener === undefined || closer === undefined) continue;
      const inside = { start: start + opener.length, end: end - closer.length };
      if (type === "comment_directive") comments.push(inside);
      if (type !== "directive" && type !== "output_directive") continue;
      code += `${blank(code.length, inside.start)}${text.slice(inside.start, inside.end)};`;
      tags.push(inside);
      if (opener.includes("=")) printed.push(inside.start + space.length);
    }
    code += blank(code.length, text.length);
    return { code, tagEnds: tags.map(({ end }) => overwrite(end, "\n")), tags, printed, comments, isBroken };
  }

  private directivesIn(text: string): { directives: (Span & { type: string })[]; isBroken: boolean } {
    // The grammar takes a NUL for the end of the text.
    const tree = this.parser.parse(text.replaceAll("\0", " "));
    try {
      const nodes = tree?.rootNode.namedChildren.filter(({ type }) => type !== "content") ?? [];
      const directives = nodes.map(({ type, startIndex, endIndex }) => ({ type, start: startIndex, end: endIndex }));
      return { directives, isBroken: tree?.rootNode.hasError ?? true };
    } finally {
      tree?.delete();
    }
  }
}
