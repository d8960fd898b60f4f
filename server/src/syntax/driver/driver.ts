// Parses text that has no error, with the grammar's own tables and lexers, into the tree that tree-sitter would give.
// Most of tree-sitter's time goes into being ready for ambiguity, errors and reuse, and this needs none of them.
import type { Language } from "web-tree-sitter";
import type { WasmSpace } from "../runtime";
import type { Cursor } from "../tree-reader";
import { Lexer } from "./lexer";
import { Nodes } from "./nodes";
import { Stack } from "./stack";
import { LanguageStruct, Move, Tables } from "./tables";
import { NO_TOKEN, type TokenMemory } from "./token-memory";

const END_OF_TEXT = 0;

export class Driver {
  private readonly tables: Tables;
  private readonly lexer: Lexer;
  private readonly nodes = new Nodes();
  private readonly stack: Stack;

  /** Null for a grammar whose tables are laid out otherwise. */
  static for(language: Language, space: WasmSpace): Driver | null {
    const address: unknown = Reflect.get(language, 0);
    const struct = typeof address === "number" ? new LanguageStruct(space.memory, address) : null;
    return struct?.isKnown() ? new Driver(struct, space) : null;
  }

  private constructor(struct: LanguageStruct, space: WasmSpace) {
    this.tables = new Tables(struct);
    this.lexer = new Lexer(struct, this.tables, space);
    this.stack = new Stack(this.tables, this.nodes);
  }

  /** A cursor at the root, good until the next parse. Null at the first error. Throws what the scanner throws. */
  parse(text: string, memory: TokenMemory | null): Cursor | null {
    const { lexer, nodes, stack } = this;
    nodes.delete();
    stack.clear();
    memory?.begin(text);
    lexer.open(text);
    try {
      let move: number | null = Move.shift;
      while (move === Move.shift) move = this.takeToken(memory);
      if (move !== Move.accept) return null;
      memory?.keep(text);
      nodes.goto(stack.accept());
      return nodes;
    } catch (error) {
      lexer.replaceScanner();
      throw error;
    } finally {
      lexer.close();
    }
  }

  /** Reads a token and makes the reductions before it. Gives the last move, or null for an error. */
  private takeToken(memory: TokenMemory | null): number | null {
    const { lexer, stack, tables } = this;
    while (!lexer.readsIn(stack.state)) stack.reduce(tables.actionFor(stack.state, END_OF_TEXT), true);
    let token = lexer.next(stack.state, memory);
    if (token === NO_TOKEN) return null;
    for (;;) {
      let action = tables.actionFor(stack.state, token);
      if (action === 0 && lexer.isKeyword) action = tables.actionFor(stack.state, (token = lexer.wordToken));
      if (action === 0) return null;
      const move = tables.moveOf(action);
      if (move === Move.shift) stack.shift(action, token, lexer.start, lexer.end);
      if (move !== Move.reduce) return move;
      stack.reduce(action, false);
    }
  }
}
