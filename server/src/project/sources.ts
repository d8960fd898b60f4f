// The files that one analysis has read. Each has a range of offsets to itself, so a span also says which file it is in.

import { Lines } from "../syntax/lines";
import type { Program, Span } from "../syntax/tree";

export interface SourceFile {
  readonly path: string;
  readonly program: Program;
}

/** A stretch of another file. Lines and columns count from 1. */
export interface Elsewhere {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export class Sources {
  private readonly others: SourceFile[] = [];

  /** `own` is the file that is being analysed. */
  constructor(readonly own: Program) {}

  add(file: SourceFile): void {
    this.others.push(file);
  }

  programs(): Program[] {
    return [this.own, ...this.others.map(({ program }) => program)];
  }

  isOwn(span: Span): boolean {
    return holds(this.own, span);
  }

  programAt(span: Span): Program {
    return this.otherAt(span)?.program ?? this.own;
  }

  /** Null for a span of the own file. */
  pathAt(span: Span): string | null {
    return this.otherAt(span)?.path ?? null;
  }

  textOf(span: Span): string {
    const { text, start } = this.programAt(span);
    return text.slice(span.start - start, span.end - start);
  }

  /** Null for a span of the own file. */
  elsewhere(span: Span): Elsewhere | null {
    const file = this.otherAt(span);
    if (!file) return null;
    const { text, start } = file.program;
    const lines = new Lines(text);
    const end = lines.placeOf(span.end - start);
    return { path: file.path, ...lines.placeOf(span.start - start), endLine: end.line, endColumn: end.column };
  }

  private otherAt(span: Span): SourceFile | undefined {
    return this.isOwn(span) ? undefined : this.others.find(({ program }) => holds(program, span));
  }
}

function holds(program: Program, { start }: Span): boolean {
  return program.start <= start && start <= program.end;
}
