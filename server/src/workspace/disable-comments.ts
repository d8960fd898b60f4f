// Works out which lines each `# aliascope:disable` and `# aliascope:enable` comment covers.

import type { Finding } from "../rules/finding";
import type { Lines } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import { ALL_RULES, directivesIn, type TypedDirective } from "./disable-syntax";
import { ruleNameMistake } from "./rule-names";

export { mayHaveDirectives } from "./disable-syntax";

export interface CommentMistake {
  readonly span: Span;
  readonly message: string;
}

export interface Directive {
  /** It ends just after the last rule's name. */
  readonly span: Span;
  readonly firstLine: number;
  readonly lastLine: number;
  readonly disables: boolean;
  readonly rules: readonly string[];
}

/** What may come before a directive on a line of its own: nothing, or another tool's, as in `# rubocop:disable Lint/Void`. */
const BEFORE_A_DIRECTIVE =
  /^(#+[ \t]*([\w-]+[ \t]*:[ \t]*(disable|enable|todo|ignore)\b.*|:[\w:]+:|noinspection.*)?[ \t]*)?$/i;

export class DisableComments {
  /** In the order of the text. Of those that cover a place, the last decides. */
  private readonly directives: Directive[] = [];
  readonly mistakes: CommentMistake[] = [];

  constructor(
    private readonly text: string,
    private readonly lines: Lines,
    comments: readonly Span[],
  ) {
    for (const comment of comments) this.read(comment);
  }

  disables(rule: string, offset: number): boolean {
    return this.deciding(rule, offset)?.disables ?? false;
  }

  /** The one that is written on this line and covers it alone. */
  on(line: number): Directive | undefined {
    return this.directives.find(({ span, lastLine }) => lastLine === line && this.lines.lineOf(span.start) === line);
  }

  /** A note for each name in a `disable` that silences none of the file's findings. */
  idle(findings: readonly Finding[]): CommentMistake[] {
    const silenced = findings.map(({ rule, span }) => ({ rule, by: this.deciding(rule, span.start) }));
    return this.directives.flatMap((directive) =>
      (directive.disables ? directive.rules : [])
        .filter((name) => name === ALL_RULES || ruleNameMistake(name) === null)
        .filter((name) => !silenced.some(({ rule, by }) => by === directive && (name === ALL_RULES || name === rule)))
        .map((name) => ({
          span: directive.span,
          message: `this comment silences no finding${name === ALL_RULES ? "" : ` of \`${name}\``}`,
        })),
    );
  }

  private deciding(rule: string, offset: number): Directive | undefined {
    if (this.directives.length === 0) return undefined;
    const line = this.lines.lineOf(offset);
    return this.directives.findLast(
      ({ firstLine, lastLine, rules }) =>
        firstLine <= line && line <= lastLine && (rules.includes(rule) || rules.includes(ALL_RULES)),
    );
  }

  private read(comment: Span): void {
    const source = this.text.slice(comment.start, comment.end).replaceAll("\u00a0", " ");
    const typed = source.startsWith("#") ? directivesIn(source) : [];
    if (typed.length === 0) return;
    const line = this.lines.lineOf(comment.start);
    const before = this.text.slice(this.lines.startOf(line), comment.start).trim();
    const isAlone =
      before === "" || (before === "<%" && /^-?%>\s*$/.test(this.text.slice(comment.end, this.lines.endOf(line))));
    for (const directive of typed) {
      const { disables, rules, mistakes } = directive;
      const span = { start: comment.start + directive.start, end: comment.start + directive.end };
      // A line that was commented out, directive and all, must not open a region.
      if (isAlone && disables && !BEFORE_A_DIRECTIVE.test(source.slice(0, directive.start))) {
        this.mistakes.push({ span, message: "this has no effect after other text; begin the comment with it" });
        continue;
      }
      this.mistakes.push(...mistakes.map((message) => ({ span, message })));
      const [firstLine, lastLine] = this.linesCovered(directive, line, isAlone);
      for (const rule of disables ? [] : rules) {
        if (rule === ALL_RULES || this.disables(rule, span.start)) continue;
        this.mistakes.push({ span, message: `no comment has disabled \`${rule}\` here, so this ends nothing` });
      }
      if (rules.length > 0) this.directives.push({ span, firstLine, lastLine, disables, rules });
    }
  }

  private linesCovered({ reach }: TypedDirective, line: number, isAlone: boolean): [first: number, last: number] {
    if (reach === "file") return [1, Infinity];
    if (reach === "place" && isAlone) return [line + 1, Infinity];
    if (reach !== "next line" && !(reach === "line or next" && isAlone)) return [line, line];
    let next = line + 1;
    while (next < this.lines.count && /^\s*(#(?![{@$])|$)/.test(this.lines.textOf(next))) next++;
    return [next, next];
  }
}
