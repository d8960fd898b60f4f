// The findings and problems of a text: all of an analysis that `check` and the editor's diagnostics need.

import type { Interpretation } from "../interpreter/interpret";
import { Interrupted } from "../interpreter/state/interruption";
import { Neighbours, type Whereabouts } from "../project/neighbours";
import type { Subjects } from "../project/project";
import { check, investigate } from "../rules/check";
import type { Edit, Finding } from "../rules/finding";
import { Lines } from "../syntax/lines";
import { LimitError, type RubyParser } from "../syntax/parser";
import { encloses } from "../syntax/spans";
import type { Program, Span } from "../syntax/tree";
import { problemsOf } from "./problems";
import type { Problem } from "./view-data";

const TEMPLATE: Problem = {
  kind: "template",
  span: { start: 0, end: 0 },
  message: "This is an ERB template, not Ruby, so it is not checked.",
};

const BROKEN_TEMPLATE: Problem = {
  ...TEMPLATE,
  message: "This template does not parse, or is too large, so it is not checked.",
};

/** As V8 and JavaScriptCore word it, and as Firefox does. A browser's worker has a small stack. */
const STACK_OVERFLOW = /^(Maximum call stack|too much recursion)/;

/** Its answers have the offsets of the text, wherever those of its tree begin. It throws nothing but `Interrupted`. */
export class Check {
  readonly lines: Lines;
  protected readonly neighbours: Neighbours | null = null;
  private interpretation: Interpretation | null = null;
  private readonly program: Program | null = null;
  private readonly failures: Problem[] = [];
  private found: readonly Finding[] | null = null;

  protected constructor(
    readonly text: string,
    parse: () => Program,
    whereabouts: Whereabouts | null,
  ) {
    this.lines = new Lines(text);
    try {
      this.program = parse();
      this.neighbours = whereabouts && new Neighbours(whereabouts, this.program);
    } catch (error) {
      this.fail(error);
    }
  }

  /** For a text that nobody is editing. In a project it shares its tree with the index, and so is parsed only once. */
  static of(parser: RubyParser, text: string, whereabouts: Whereabouts | null): Check {
    const shared = (): Program | null | undefined => whereabouts?.project.treeOf({ path: whereabouts.path, text });
    return new Check(text, () => shared() ?? parser.parseAt(text, 0), whereabouts);
  }

  comments(): readonly Span[] {
    return this.guarded([], (program) => program.comments.map((span) => inText(program, span)));
  }

  /** With their default severities, in the order of the text. */
  findings(): readonly Finding[] {
    return (this.found ??= this.guarded([], (program) =>
      program.isErbTemplate ? [] : check(this.interpreted(program)).map((finding) => findingInText(program, finding)),
    ));
  }

  problems(): readonly Problem[] {
    this.findings();
    const partial = this.guarded<readonly Problem[]>([], (program) => {
      if (program.isErbTemplate) return [program.tags ? BROKEN_TEMPLATE : TEMPLATE];
      const errors = program.errors.map((span) => inText(program, span));
      const { gaps, sources } = this.interpreted(program);
      const own = gaps
        .filter(({ span }) => sources.isOwn(span))
        .map((it) => ({ ...it, span: inText(program, it.span) }));
      return problemsOf(errors, own, this.lines);
    });
    return [...this.failures, ...partial];
  }

  /** What it has asked the project about, for all its answers so far. */
  subjects(): Subjects {
    return this.neighbours?.subjects() ?? [];
  }

  /** A fault of ours costs one view, and is reported among the problems. */
  protected guarded<T>(fallback: T, view: (program: Program) => T): T {
    try {
      return this.program ? view(this.program) : fallback;
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      this.fail(error);
      return fallback;
    }
  }

  private interpreted(program: Program): Interpretation {
    return (this.interpretation ??= investigate(program, this.neighbours));
  }

  protected fail(error: unknown): void {
    const reason = error instanceof Error ? error.message : String(error);
    const overflowed = STACK_OVERFLOW.test(reason);
    const refused = error instanceof LimitError || overflowed;
    const message = overflowed
      ? "The code is nested too deeply to analyse here."
      : refused
        ? reason
        : `Internal error: ${reason}`;
    if (this.failures.some((failure) => failure.message === message)) return;
    this.failures.push({ kind: refused ? "limit" : "internal", span: { start: 0, end: 0 }, message });
  }
}

function inText(program: Program, { start, end }: Span): Span {
  return { start: start - program.start, end: end - program.start };
}

/** In a template, an edit outside a tag would be printed, and a new line in one might change which value is. */
function fitsInTag({ tags }: Program, { span, text }: Edit): boolean {
  return tags === null || (!/\n|%>/.test(text) && tags.some((tag) => encloses(tag, span)));
}

/** A place in another file gets the finding's own span, for a reader that knows of no other files. */
function findingInText(program: Program, finding: Finding): Finding {
  const span = inText(program, finding.span);
  return {
    ...finding,
    span,
    related: finding.related.map((it) => ({ ...it, span: it.elsewhere ? span : inText(program, it.span) })),
    fixes: finding.fixes
      .filter(({ edits }) => edits.every((edit) => fitsInTag(program, edit)))
      .map((fix) => ({
        ...fix,
        edits: fix.edits.map((edit) => ({ ...edit, span: inText(program, edit.span) })),
      })),
  };
}
