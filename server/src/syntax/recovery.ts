// Confines a syntax error to its own statement: each is parsed alone, and one that fails is closed or cut out.
import { spanOf } from "./concrete";
import type { Grammar } from "./grammar";
import { RECOVERY_EFFORT } from "./limits";
import {
  apparentMethods,
  extentOf,
  isClause,
  type LogicalLine,
  linesOf,
  needsEnd,
  type Statement,
  statementsOf,
} from "./outline";
import { countBefore, insert, type Patch, PatchedText } from "./patches";
import type { Span } from "./tree";

export interface Recovered {
  readonly patches: readonly Patch[];
  readonly errors: readonly Span[];
  /** The first lines of the statements that were given an ending, definitions apart. */
  readonly guessed: readonly Span[];
  /** Enough of the file to show all its errors, at a fraction of the cost. */
  readonly excerpt: PatchedText;
  /** The stretch of the text that holds all its errors. */
  readonly doubtful: Span;
}

/** Starting a parse costs about as much as parsing this many characters. */
const PARSE_OVERHEAD = 20;
const SMALLEST_BUDGET = 20_000;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const METHOD_HEADER = /^(?:\w+ +)?def /;
const NAMED_HEADER = /^(?:\w+ +)?def +(?:\w+\.)?\w+[?!=]?|^(?:class|module) +[A-Z]\w*(?:::[A-Z]\w*)*/;

export class Recovery {
  private readonly patches: Patch[] = [];
  private readonly errors: Span[] = [];
  private readonly guessed: Span[] = [];
  /** The outermost methods that do not parse. */
  private readonly brokenMethods: Span[] = [];
  private readonly lines: readonly LogicalLine[];
  /** The repairs, and a stand-in for each sound method and the comments above it, so that they are not parsed again. */
  private given: readonly Patch[];
  private budget: number;

  constructor(
    private readonly grammar: Grammar,
    private readonly text: string,
    repairs: readonly Patch[],
  ) {
    this.budget = SMALLEST_BUDGET + RECOVERY_EFFORT * text.length;
    this.given = repairs.toSorted(byStart);
    const soundMethods = apparentMethods(text).filter((method) => this.parses(method, []));
    this.lines = linesOf(text, new Map(soundMethods.map(({ start, end }) => [start, end])));
    const standIns = this.lines.flatMap(({ sound, start, end }, index) =>
      sound ? [hole({ start: (this.lines[index - 1]?.end ?? start - 1) + 1, end }, "\n0")] : [],
    );
    this.given = [...standIns, ...repairs].sort(byStart);
  }

  recover(): Recovered {
    this.mendAll(this.lines);
    return { patches: this.patches, errors: this.errors, guessed: this.guessed, ...this.excerpt() };
  }

  /** The broken methods if they hold every error, since a method sees no local outside it. Else all but the sound ones. */
  private excerpt(): Pick<Recovered, "excerpt" | "doubtful"> {
    const { text, errors, brokenMethods } = this;
    const inMethod = ({ start, end }: Span): boolean =>
      end <= (brokenMethods[countBefore(brokenMethods, start + 1) - 1]?.end ?? -1);
    if (this.budget < 0 || errors.length === 0 || !errors.every(inMethod))
      return { excerpt: new PatchedText(text, this.given), doubtful: { start: 0, end: text.length } };
    const gaps = [...brokenMethods, { start: text.length }].map(({ start }, index) => {
      return { start: brokenMethods[index - 1]?.end ?? 0, end: start, text: "\n" };
    });
    const doubtful = { start: brokenMethods[0]?.start ?? 0, end: brokenMethods.at(-1)?.end ?? text.length };
    return { excerpt: new PatchedText(text, [...this.given.filter(inMethod), ...gaps]), doubtful };
  }

  private mendAll(lines: readonly LogicalLine[]): void {
    for (const statement of statementsOf(lines)) {
      if (this.budget < 0) return;
      if (isClause(statement.header)) this.mendAll(statement.body);
      else if (!statement.header.sound) this.mend(statement);
    }
  }

  private mend(statement: Statement): void {
    const { header, body, closer } = statement;
    const extent = extentOf(statement);
    if (this.parses(extent, [])) return;
    const isOutermost = extent.start >= (this.brokenMethods.at(-1)?.end ?? 0);
    if (isOutermost && METHOD_HEADER.test(header.code)) this.brokenMethods.push(extent);

    const brackets = closingBrackets([header, ...body]);
    const close = (closers: string): Patch[] => (closer === null ? [insert(extent.end, closers)] : []);
    if (closer === null && !needsEnd(header) && this.adopt(statement, close(brackets))) return;

    const patchCount = this.patches.length;
    const errorCount = this.errors.length;
    this.mendAll(body);
    if (this.patches.length > patchCount && this.parses(extent, [])) return;

    const headerBrackets = closingBrackets([header]);
    const attempts = [close(needsEnd(header) ? `\nend${headerBrackets}` : headerBrackets)];
    if (needsEnd(header) || body.length > 0) {
      for (const plainer of this.plainerHeaders(header)) attempts.push([plainer, ...close("\nend")]);
    }
    if (attempts.some((patches) => this.adopt(statement, patches))) return;

    this.patches.splice(patchCount, Infinity, hole(extent));
    this.errors.splice(errorCount, Infinity, extent);
  }

  /** Headers that keep the body where it is: `def a(b,` becomes `def a`, and `if a ==` becomes `if 0`. */
  private plainerHeaders(header: LogicalLine): Patch[] {
    const named = NAMED_HEADER.exec(this.text.slice(header.start, header.end));
    if (named) return [{ start: header.start + named[0].length, end: header.end, text: "" }];
    if (/\b(?:def|class|module)\b/.test(header.code)) return [];
    return [hole(header, "if 0"), hole(header, "case 0"), hole(header, "begin 0")];
  }

  private adopt(statement: Statement, patches: readonly Patch[]): boolean {
    if (patches.length === 0 || !this.parses(extentOf(statement), patches)) return false;
    this.patches.push(...patches);
    if (!NAMED_HEADER.test(statement.header.code)) this.guessed.push(spanOf(statement.header));
    // The end of the header lies inside the method or block that it opens, and in no other.
    this.errors.push({ start: statement.header.end - 1, end: statement.header.end });
    return true;
  }

  private parses(extent: Span, trial: readonly Patch[]): boolean {
    const within = (patches: readonly Patch[]): Patch[] =>
      patches.slice(countBefore(patches, extent.start), countBefore(patches, extent.end + 1));
    const source = new PatchedText(this.text, [...within(this.patches), ...trial, ...within(this.given)], extent);
    this.budget -= PARSE_OVERHEAD + source.text.length;
    return this.grammar.accepts(source);
  }
}

function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

function hole({ start, end }: Span, text = "0"): Patch {
  return { start, end, text, hole: true };
}

function closingBrackets(lines: readonly LogicalLine[]): string {
  const awaited: string[] = [];
  for (const line of lines) {
    for (const character of line.code) {
      const closing = CLOSING[character];
      if (closing !== undefined) awaited.push(closing);
      else if (character === awaited.at(-1)) awaited.pop();
    }
  }
  return awaited.reduceRight((text, closing) => `${text}\n${closing}`, "");
}
