// Turns Ruby text into our typed tree: parse, lower, and parse again where the grammar misread or the text is broken.
import type { ConcreteTree } from "./concrete";
import type { ParserWasm } from "./engine";
import { isErbName } from "./erb-name";
import { type EmbeddedRuby, ErbReader } from "./erb-tags";
import { isErbTemplate } from "./erb-template";
import { Grammar } from "./grammar";
import { grammarGapRepairs } from "./grammar-gaps";
import { innerHeredocRepairs, withInnerHeredocs } from "./inner-heredocs";
import { checkSize, LimitError, MAX_CHARACTERS, MAX_REPAIR_ROUNDS } from "./limits";
import { lowerProgram } from "./lower/program";
import { countBefore, type Patch, PatchedText } from "./patches";
import { moved, PlacedText } from "./placed-text";
import { type Recovered, Recovery } from "./recovery";
import { textRepairs } from "./repairs";
import type { Program, Span } from "./tree";

export { LimitError };

const END_MARKS = ["\0", "\x04", "\x1a"];

export class RubyParser {
  /** Reads ERB, at the template's own offsets. It shares with this parser what is kept of the last text. */
  readonly forTemplates: RubyParser;

  private constructor(
    private readonly grammar: Grammar,
    private readonly erb: ErbReader,
    readonly readsTemplates: boolean,
  ) {
    this.forTemplates = readsTemplates ? this : new RubyParser(grammar, erb, true);
  }

  static async load(wasm: ParserWasm): Promise<RubyParser> {
    return new RubyParser(await Grammar.load(wasm), await ErbReader.load(wasm.templates), false);
  }

  /** The parser for a file of this name. */
  for(path: string): RubyParser {
    return isErbName(path) ? this.forTemplates : this;
  }

  /** Gives a tree for any text, sooner if it is much like the last. Throws only `LimitError`. */
  parse(text: string): Program {
    return this.parseWith(this.grammar, text);
  }

  /** As `parse`, with every offset moved by `start`. It keeps nothing, and leaves alone what `parse` keeps. */
  parseAt(text: string, start: number): Program {
    const grammar = this.grammar.at(start);
    try {
      return this.parseWith(grammar, text);
    } finally {
      grammar.forget();
    }
  }

  /** Frees what is kept of the last text. */
  forget(): void {
    this.grammar.forget();
  }

  /** The bare tree-sitter parse, which benchmarks compare with. */
  parseOnly(text: string): void {
    this.grammar.parseOnly(text);
  }

  private parseWith(grammar: Grammar, text: string): Program {
    return this.readsTemplates ? parseTemplate(grammar, this.erb, text) : parseRuby(grammar, text);
  }
}

function parseRuby(grammar: Grammar, text: string): Program {
  checkSize(text);
  try {
    const program = parseToItsEnd(grammar, text);
    return isErbTemplate(program, (other) => parses(grammar, other)) ? { ...program, isErbTemplate: true } : program;
  } catch (error) {
    // The stack can run out short of the limit when the caller has used much of it.
    throw error instanceof RangeError ? LimitError.tooDeep() : error;
  }
}

/** A template that is past a limit is passed over as one that does not parse is, and fails no project. */
function parseTemplate(grammar: Grammar, erb: ErbReader, text: string): Program {
  try {
    if (text.length > MAX_CHARACTERS) throw LimitError.tooLarge();
    const template = erb.read(text);
    checkSize(template.code);
    const program = parseWithRepairs(grammar, template.code, text.length, template);
    const comments = template.comments.map((comment) => moved(comment, grammar.base));
    return { ...withComments(program, comments), text, isErbTemplate: template.isBroken || program.errors.length > 0 };
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
    return { ...parseWithRepairs(grammar, text, 0), isErbTemplate: true, tags: [] };
  }
}

/** Outside a literal or a comment, a NUL, a Ctrl-D or a Ctrl-Z ends the program. To the grammar it is an error. */
function parseToItsEnd(grammar: Grammar, text: string): Program {
  const whole = parseWithRepairs(grammar, text);
  const firstError = whole.errors[0];
  if (firstError === undefined) return whole;
  let end = firstError.start - grammar.base - 1;
  for (let round = 0; round < MAX_REPAIR_ROUNDS; round++) {
    end = Math.min(...END_MARKS.map((mark) => text.indexOf(mark, end + 1)).filter((at) => at >= 0));
    if (end === Infinity) break;
    // A cut inside a literal leaves it open, which is an error. One inside a comment has to be looked for.
    const cut = parseWithRepairs(grammar, text, end);
    const isInComment = (cut.comments.at(-1)?.end ?? -1) >= grammar.base + end;
    if (cut.errors.length === 0 && !isInComment) return cut;
  }
  return whole;
}

function parses(grammar: Grammar, text: string): boolean {
  const other = grammar.at(0);
  try {
    return parseWithRepairs(other, text).errors.length === 0;
  } finally {
    other.forget();
  }
}

function parseWithRepairs(
  grammar: Grammar,
  written: string,
  end = written.length,
  template: EmbeddedRuby | null = null,
): Program {
  const placed = new PlacedText(written, grammar.base);
  const text = written.slice(0, end);
  const repairs = new Map([...(template?.tagEnds ?? []), ...textRepairs(text)].map((patch) => [keyOf(patch), patch]));
  let recovered: Recovered | undefined;
  const coveredComments: Span[] = [];
  for (let round = 1; ; round++) {
    const source = new PatchedText(text, [...(recovered?.patches ?? []), ...repairs.values()]);
    const isFinal = recovered !== undefined || round === MAX_REPAIR_ROUNDS;
    const whole = isFinal ? (grammar.read(source) ?? unreadable(placed)) : grammar.readUnlessBroken(source);
    const recover = (): Recovered => new Recovery(grammar, text, [...repairs.values()]).recover();
    const attempt = whole ? undefined : recover();
    // What looks broken may only need a repair, and an excerpt is enough to find that.
    const outer = whole ?? (attempt && grammar.readAfresh(attempt.excerpt)) ?? unreadable(placed);
    const tree = withInnerHeredocs(outer, grammar, text, [...repairs.values()]);
    const lowered = lowerProgram(placed, tree, recovered ?? { errors: [], guessed: [] }, template);
    if (round === MAX_REPAIR_ROUNDS) return withComments(lowered.program, coveredComments);

    const known = repairs.size;
    const gaps = tree.errors.length > 0 ? grammarGapRepairs(text, tree, attempt?.doubtful) : [];
    const inner = innerHeredocRepairs(text, lowered.innerOpeners);
    for (const patch of [...lowered.repairs, ...inner, ...gaps]) {
      if (!repairs.has(keyOf(patch))) coveredComments.push(...commentsIn(tree, moved(patch, grammar.base)));
      repairs.set(keyOf(patch), patch);
    }
    if (repairs.size > known) {
      // Recovery may have cut out statements that these repairs make sound.
      recovered = undefined;
      continue;
    }
    if (isFinal || (whole && tree.errors.length === 0)) return withComments(lowered.program, coveredComments);
    recovered = attempt ?? recover();
  }
}

/** A repair that joins two lines hides the comments between them from the grammar, and one may disable a rule. */
function commentsIn({ comments }: ConcreteTree, { start, end }: Span): readonly Span[] {
  return comments.slice(countBefore(comments, start), countBefore(comments, end));
}

function withComments(program: Program, added: readonly Span[]): Program {
  if (added.length === 0) return program;
  const byStart = new Map([...added, ...program.comments].map((comment) => [comment.start, comment]));
  return { ...program, comments: [...byStart.values()].sort((a, b) => a.start - b.start) };
}

function keyOf(patch: Patch): string {
  return `${patch.start} ${patch.text}`;
}

function unreadable({ start, end }: Span): ConcreteTree {
  const error = { type: "ERROR", field: "", start, end, children: [] };
  return {
    root: { ...error, type: "program", children: [error] },
    comments: [],
    errors: [{ start, end }],
    heredocs: new Map(),
  };
}
