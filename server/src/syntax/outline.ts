// Splits text into statements by its indentation, for when the grammar cannot.
import type { Span } from "./tree";

/** A line of code with the lines that plainly continue it. It starts after its indentation. */
export interface LogicalLine {
  readonly start: number;
  readonly indent: number;
  end: number;
  /** Without comments, heredoc bodies and the contents of strings. */
  code: string;
  /** It is a whole method that is known to parse. */
  readonly sound: boolean;
}

export interface Statement {
  readonly header: LogicalLine;
  /** The lines after the header, the closing one apart. */
  readonly body: LogicalLine[];
  closer: LogicalLine | null;
}

const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|#.*/g;
const HEREDOC_OPENER = /(?<![\w)\]])<<[-~]?(["'`]?)(\w+)\1/g;
const CONTINUES = /(?:[,\\.=+]|&&|\|\||<<|\band|\bor)$/;
const NEVER_CONTINUES = /^(?:def|class|module|end)\b/;
const CLAUSE = /^(?:else|elsif|when|in|rescue|ensure)\b(?!:)/;
const OPENS_WITH_KEYWORD =
  /(?:^|[=(|&<] *)(?:class|module|if|unless|while|until|case|for|begin)\b(?!:)|(?:^| )def |\bdo(?: *\|.*)?$/;
const DEF_OR_END = /^([ \t]*)(end|(?:\w+ +)?def)\b/gm;
const CLOSES_ITSELF = /[ ;]end\b|\bdef +[^\s(]+(?: *\(.*\) *| +)= /;

export function isClause(line: LogicalLine): boolean {
  return CLAUSE.test(line.code);
}

export function needsEnd(line: LogicalLine): boolean {
  return OPENS_WITH_KEYWORD.test(line.code) && !CLOSES_ITSELF.test(line.code);
}

export function extentOf({ header, body, closer }: Statement): Span {
  return { start: header.start, end: (closer ?? body.at(-1) ?? header).end };
}

/** From each `def` to the next `end` with the same indentation. None lies inside another. */
export function apparentMethods(text: string): Span[] {
  const methods: Span[] = [];
  let open: { readonly start: number; readonly indent: number } | undefined;
  for (const { 0: line, 1: indentation = "", 2: keyword, index } of text.matchAll(DEF_OR_END)) {
    const indent = indentation.length;
    if (open && indent > open.indent) continue;
    if (keyword === "end" && open?.indent === indent) methods.push({ start: open.start, end: index + line.length });
    open = keyword === "end" ? undefined : { start: index + indent, indent };
  }
  return methods;
}

/** `soundMethods` gives the end of each method that is known to parse, by its start. */
export function linesOf(text: string, soundMethods: ReadonlyMap<number, number>): LogicalLine[] {
  const lines: LogicalLine[] = [];
  const nextLine = /^([ \t\ufeff]*)(\S.*)/gm;
  for (let match = nextLine.exec(text); match; match = nextLine.exec(text)) {
    const [, indentation = "", written = ""] = match;
    if (match[0] === "__END__") break;
    if (match[0].startsWith("=begin")) {
      nextLine.lastIndex = endOfLine(text, /^=end.*/gm, match.index) ?? text.length;
      continue;
    }
    if (written.startsWith("#")) continue;

    const start = match.index + indentation.length;
    const methodEnd = soundMethods.get(start);
    if (methodEnd !== undefined) nextLine.lastIndex = endOfLine(text, /$/gm, methodEnd) ?? text.length;
    else nextLine.lastIndex = skipHeredocs(text, written, nextLine.lastIndex);
    const sound = methodEnd === nextLine.lastIndex;
    const code = methodEnd === undefined ? codeOf(written) : "def; end";
    const line = { start, indent: widthOf(indentation), end: nextLine.lastIndex, code, sound };

    const previous = lines.at(-1);
    if (previous && continues(previous, line)) {
      previous.end = line.end;
      previous.code += ` ${code}`;
    } else {
      lines.push(line);
    }
  }
  return lines;
}

function codeOf(written: string): string {
  return written.replace(STRING_OR_COMMENT, (found) => (found.startsWith("#") ? "" : '""')).trimEnd();
}

function widthOf(indentation: string): number {
  let width = 0;
  for (const space of indentation) width += space === "\t" ? 8 - (width % 8) : Number(space === " ");
  return width;
}

function continues(previous: LogicalLine, line: LogicalLine): boolean {
  if (previous.sound || line.indent < previous.indent || NEVER_CONTINUES.test(line.code)) return false;
  return /^&?\./.test(line.code) || CONTINUES.test(previous.code.slice(-5));
}

function skipHeredocs(text: string, written: string, lineEnd: number): number {
  let end = lineEnd;
  for (const [, , name = ""] of written.matchAll(HEREDOC_OPENER)) {
    end = endOfLine(text, new RegExp(`^[ \\t]*${name}$`, "gm"), end) ?? end;
  }
  return end;
}

function endOfLine(text: string, line: RegExp, from: number): number | null {
  line.lastIndex = from;
  return line.test(text) ? line.lastIndex : null;
}

function closesBracket({ header }: Statement, line: LogicalLine): boolean {
  return /^[)\]}]/.test(line.code) && /[([{]/.test(header.code);
}

/** The outermost statements among `lines`. */
export function statementsOf(lines: readonly LogicalLine[]): Statement[] {
  const statements: Statement[] = [];
  const awaitingEnd: number[] = [];
  for (const line of lines) {
    const last = statements.at(-1);
    const open = last?.closer === null && !last.header.sound ? last : undefined;
    const ownerIndex = awaitingEnd.at(-1) ?? statements.length;
    const owner = statements[ownerIndex];
    const ends = /^end\b/.test(line.code);

    if (open && line.indent > open.header.indent) {
      open.body.push(line);
    } else if (owner?.header.indent === line.indent && (ends || isClause(line))) {
      // Whatever lies between was the owner's body, written without indentation.
      for (const inner of statements.splice(ownerIndex + 1)) {
        for (const adopted of [inner.header, ...inner.body, inner.closer]) if (adopted) owner.body.push(adopted);
      }
      if (ends) awaitingEnd.pop();
      if (ends) owner.closer = line;
      else owner.body.push(line);
    } else if (open?.header.indent === line.indent && (ends ? open.body.length > 0 : closesBracket(open, line))) {
      const reopens = /[([{|]$|\bdo$/.test(line.code) || (!ends && open === owner);
      if (reopens) open.body.push(line);
      else open.closer = line;
    } else {
      if (needsEnd(line)) awaitingEnd.push(statements.length);
      statements.push({ header: line, body: [], closer: null });
    }
  }
  return statements;
}
