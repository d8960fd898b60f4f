// What can be asked about a text, and how it is answered. Questions and answers cross between threads as plain data.

import type { Subjects } from "../project/project";
import type { Edit, Finding } from "../rules/finding";
import type { RubyParser } from "../syntax/parser";
import type { Span } from "../syntax/tree";
import type { Analysis } from "../views/analysis";
import type { Check } from "../views/check";
import type { Diagram, DiagramRequest } from "../views/diagram-data";
import type {
  ChangesReport,
  DiagramLink,
  Explanation,
  Highlights,
  Hint,
  Hover,
  MethodReport,
  Phrase,
  Problem,
} from "../views/view-data";
import { DisableComments, mayHaveDirectives, type CommentMistake } from "./disable-comments";
import { disablingEdits } from "./disable-fix";
import { templateDisablingEdits } from "./disable-fix-template";

export interface FileReport {
  /** Those that no comment disables, with their default severities. */
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
  /** In disable comments. */
  readonly mistakes: readonly CommentMistake[];
  /** The disable comments that silence nothing. That is certain only of a file that is seen whole, in its whole project. */
  readonly idleComments: readonly CommentMistake[];
  /** What it has asked the index about. */
  readonly subjects: Subjects;
}

export interface Queries {
  report: { argument: null; answer: FileReport };
  problems: { argument: null; answer: readonly Problem[] };
  hasSyntaxError: { argument: null; answer: boolean };
  hover: { argument: number; answer: Hover | null };
  /** For the lines that a span touches, or for the whole text. */
  hints: { argument: Span | null; answer: readonly Hint[] };
  highlights: { argument: number; answer: Highlights | null };
  explain: { argument: null; answer: Explanation };
  diagram: { argument: DiagramRequest; answer: Diagram | null };
  momentOf: { argument: { readonly rule: string; readonly offset: number }; answer: DiagramLink | null };
  effects: { argument: null; answer: readonly MethodReport[] };
  /** For a name such as `Cart#@items`, or for the one at an offset. */
  changes: { argument: string | number; answer: ChangesReport | null };
  disablingEdits: { argument: { readonly rule: string; readonly offset: number }; answer: readonly Edit[] };
}

export type QueryName = keyof Queries;
export type ArgumentOf<Q extends QueryName> = Queries[Q]["argument"];
export type QueryAnswer<Q extends QueryName> = Queries[Q]["answer"];

/** Where a text stands among the indexed files. */
export interface IndexedPath {
  readonly index: string;
  readonly path: string;
  readonly root: string;
}

export function isSamePlace(a: IndexedPath | undefined, b: IndexedPath | undefined): boolean {
  return a?.index === b?.index && a?.path === b?.path && a?.root === b?.root;
}

export interface QueriedText {
  readonly text: string;
  /** Without one, it sees no other file. */
  readonly place?: IndexedPath;
  /** It is ERB. A place with such a name says so too. */
  readonly isTemplate?: boolean;
  /** Names an open document, whose analysis is kept for the next question. */
  readonly key?: string;
}

export interface TextQuestion<Q extends QueryName = QueryName> extends QueriedText {
  readonly query: Q;
  readonly argument: ArgumentOf<Q>;
}

type Answerers = {
  [Q in QueryName]: (analysis: Analysis, argument: ArgumentOf<Q>, parser: RubyParser) => QueryAnswer<Q>;
};

const ANSWERERS: Answerers = {
  report,
  problems: (analysis) => analysis.problems().map(withBareSpan),
  hasSyntaxError: (analysis) => analysis.hasSyntaxError(),
  hover: (analysis, offset) => {
    const hover = analysis.hover(offset);
    if (hover === null) return null;
    const details = hover.details.map((sentence) => sentence.map(barePhrase));
    return { ...withBareSpan(hover), headline: hover.headline.map(barePhrase), details };
  },
  hints: (analysis, range) => analysis.hints(range),
  highlights: (analysis, offset) => {
    const names = analysis.highlights(offset);
    return names && { tag: names.tag, same: names.same.map(bare), maybe: names.maybe.map(bare) };
  },
  explain: (analysis) => analysis.explain(),
  diagram: (analysis, request) => {
    const diagram = analysis.diagram(request);
    if (diagram === null) return null;
    const objects = diagram.objects.map((object) => ({
      ...object,
      madeAt: object.madeAt && bare(object.madeAt),
      names: object.names.map(bare),
    }));
    return { ...diagram, step: withBareSpan(diagram.step), objects };
  },
  momentOf: (analysis, finding) => analysis.momentOf(finding),
  effects: (analysis) => analysis.effects(),
  changes: (analysis, name) => analysis.changes(name),
  disablingEdits: (analysis, { rule, offset }, parser) =>
    parser.readsTemplates
      ? templateDisablingEdits(analysis.text, rule, offset, (text) => parser.parse(text))
      : disablingEdits(analysis.text, rule, offset, (text) => parser.parse(text).comments),
};

export function answer<Q extends QueryName>(
  question: TextQuestion<Q>,
  analysis: Analysis,
  parser: RubyParser,
): QueryAnswer<Q> {
  return ANSWERERS[question.query](analysis, question.argument, parser);
}

export function report(analysis: Check): FileReport {
  const { text, lines } = analysis;
  const comments = new DisableComments(text, lines, mayHaveDirectives(text) ? analysis.comments() : []);
  const findings = analysis
    .findings()
    .filter((finding) => !comments.disables(finding.rule, finding.span.start))
    .map((finding) => ({
      ...withBareSpan(finding),
      related: finding.related.map(withBareSpan),
      fixes: finding.fixes.map((fix) => ({ ...fix, edits: fix.edits.map(withBareSpan) })),
    }));
  const problems = analysis.problems().map(withBareSpan);
  const idleComments = comments.idle(analysis.findings());
  return { findings, problems, mistakes: comments.mistakes, idleComments, subjects: analysis.subjects() };
}

/** Any node of the tree is a span, and would take the whole tree along to the other thread. */
function bare({ start, end }: Span): Span {
  return { start, end };
}

function withBareSpan<T extends { readonly span: Span }>(located: T): T {
  return { ...located, span: bare(located.span) };
}

function barePhrase(phrase: Phrase): Phrase {
  return typeof phrase === "object" && "to" in phrase ? { ...phrase, to: bare(phrase.to) } : phrase;
}
