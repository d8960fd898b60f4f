// Reads `# aliascope:disable` and `# aliascope:enable` comments: after code for that line, alone for a region.

import type { Lines } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import { ruleNameMistake } from "./rule-names";

/** A mistake in a comment or a configuration file. */
export interface Mistake {
  readonly span: Span;
  readonly message: string;
}

export interface Directive {
  readonly line: number;
  /** Nothing else is on its line, so it holds from here on. */
  readonly alone: boolean;
  readonly disables: boolean;
  readonly rules: readonly string[];
  /** Just after the last rule's name. */
  readonly end: number;
}

const ALL = "all";
const DIRECTIVE = /#\s*aliascope\s*:\s*(disable|enable)(?![\w-])[ \t]*(\w[\w/-]*(?:[ \t]*,[ \t]*\w[\w/-]*)*)?/;

export function mayHaveDirectives(text: string): boolean {
  return text.includes("aliascope");
}

export class DisableComments {
  private readonly directives: Directive[] = [];
  readonly mistakes: Mistake[] = [];

  constructor(
    private readonly text: string,
    private readonly lines: Lines,
    comments: readonly Span[],
  ) {
    for (const comment of comments) this.read(comment);
  }

  disables(rule: string, offset: number): boolean {
    if (this.directives.length === 0) return false;
    const line = this.lines.lineOf(offset);
    const deciding = this.directives.findLast(
      (directive) =>
        (directive.alone ? directive.line < line : directive.line === line) &&
        (directive.rules.includes(rule) || directive.rules.includes(ALL)),
    );
    return deciding?.disables ?? false;
  }

  on(line: number): Directive | undefined {
    return this.directives.find((directive) => directive.line === line);
  }

  private read(comment: Span): void {
    const source = this.text.slice(comment.start, comment.end);
    const match = source.startsWith("#") ? DIRECTIVE.exec(source) : null;
    if (match === null) return;
    const line = this.lines.lineOf(comment.start);
    const alone = this.text.slice(this.lines.startOf(line), comment.start).trim() === "";
    // A line that was commented out, directive and all, must not open a region.
    if (alone && match.index > 0) return;

    const start = comment.start + match.index;
    const span = { start, end: start + match[0].length };
    const rules = match[2]?.split(",").map((name) => name.trim());
    if (rules === undefined) {
      this.mistakes.push({ span, message: "this comment names no rule; name one, or `all`" });
      return;
    }
    for (const rule of rules) {
      const message = rule === ALL ? null : ruleNameMistake(rule);
      if (message !== null) this.mistakes.push({ span, message });
    }
    this.directives.push({ line, alone, disables: match[1] === "disable", rules, end: span.end });
  }
}
