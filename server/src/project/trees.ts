// The trees of the files that were last asked for, each at offsets of its own.

import { MAX_CHARACTERS } from "../syntax/limits";
import { LimitError, type RubyParser } from "../syntax/parser";
import type { Program } from "../syntax/tree";

export class Trees {
  /** The least recently used comes first. */
  private readonly kept = new Map<string, Program>();
  private characters = 0;
  /** Lower offsets are left to the text that is being edited. */
  private nextStart = MAX_CHARACTERS + 1;

  constructor(
    private readonly parser: RubyParser,
    private readonly mostCharacters: number,
  ) {}

  /** Null for a text that is past the limits of size or nesting. */
  of(path: string, text: string): Program | null {
    const known = this.kept.get(path);
    this.drop(path);
    const program = known?.text === text ? known : this.parse(path, text);
    if (!program) return null;
    this.kept.set(path, program);
    this.characters += text.length;
    for (const oldest of this.kept.keys()) {
      if (this.characters <= this.mostCharacters) break;
      this.drop(oldest);
    }
    return program;
  }

  textAt(path: string): string | undefined {
    return this.kept.get(path)?.text;
  }

  drop(path: string): void {
    this.characters -= this.kept.get(path)?.text.length ?? 0;
    this.kept.delete(path);
  }

  private parse(path: string, text: string): Program | null {
    try {
      const program = this.parser.for(path).parseAt(text, this.nextStart);
      this.nextStart = program.end + 1;
      return program;
    } catch (error) {
      if (error instanceof LimitError) return null;
      throw error;
    }
  }
}
