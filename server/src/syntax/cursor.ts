// Walks a tree by reading tree-sitter's structs from wasm memory. The library's cursor takes several calls into wasm
// for each node, which cost half as much as the parse. A test holds the two cursors to the same answers.
import type { Language, Tree, TreeCursor } from "web-tree-sitter";
import { GrammarTables } from "./grammar-tables";

/** It tells of a node only just after `gotoFirstChild` or `gotoNextSibling` has found one. */
export type Cursor = Readonly<
  Pick<
    TreeCursor,
    | "nodeTypeId"
    | "nodeIsMissing"
    | "currentFieldId"
    | "startIndex"
    | "endIndex"
    | "gotoFirstChild"
    | "gotoNextSibling"
    | "gotoParent"
    | "delete"
  >
>;

/** The library's own cursor serves wherever the memory is not as expected. No parse may run while a cursor is open. */
export function cursorOpener(memory: WebAssembly.Memory | null, language: Language): (tree: Tree) => Cursor {
  const tables = memory && GrammarTables.read(memory, language);
  return (tree) => {
    const address: unknown = Reflect.get(tree, 0);
    if (!tables || typeof address !== "number") return tree.walk();
    return new MemoryCursor(new Int32Array(memory.buffer), tables, address >>> 2);
  };
}

// The layouts of subtree.h, in 32-bit words. A subtree is a slot that holds a small token whole, or else a pointer.
const SLOT_WORDS = 2;
const IN_SLOT = 1 << 0;
const SLOT_EXTRA = 1 << 3;
const SLOT_MISSING = 1 << 5;
const SLOT_VISIBLE = 1 << 1;
// What a pointer leads to. The slots of the children lie just before it.
const PADDING_BYTES = 1;
const SIZE_BYTES = 4;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const VISIBLE_CHILD_COUNT = 12;
const PRODUCTION = 16;
const VISIBLE = 1 << 0;
const EXTRA = 1 << 2;
const MISSING = 1 << 9;

/** A place among the children of one subtree. */
class Level {
  slot = 0;
  endSlot = 0;
  /** Where the last child ended. */
  byte = 0;
  /** The next child's entry in the grammar's tables. */
  entry = 0;
  /** The children of a hidden subtree count as its parent's, and take its field if they have none. */
  hidden = false;
  field = 0;
  inner: Level | null = null;

  constructor(readonly outer: Level | null) {}
}

class MemoryCursor implements Cursor {
  nodeTypeId = 0;
  nodeIsMissing = false;
  currentFieldId = 0;
  startIndex = 0;
  endIndex = 0;
  /** The current node's struct, or 0 if it has no children. */
  private parent = 0;
  private paddingByte = 0;
  private level = new Level(null);

  constructor(
    private readonly words: Int32Array,
    private readonly tables: GrammarTables,
    tree: number,
  ) {
    // A tree begins with the slot of its root.
    const root = (words[tree] ?? 0) >>> 2;
    if (words[root + CHILD_COUNT] !== 0) this.parent = root;
  }

  gotoFirstChild(): boolean {
    if (this.parent === 0 || this.words[this.parent + VISIBLE_CHILD_COUNT] === 0) return false;
    this.descend(false, 0);
    return this.gotoNextSibling();
  }

  gotoNextSibling(): boolean {
    for (;;) {
      const { level } = this;
      if (level.slot < level.endSlot) {
        if (this.step(level)) return true;
        if (this.parent !== 0) this.descend(true, this.currentFieldId);
      } else if (level.hidden && level.outer) {
        this.level = level.outer;
      } else {
        return false;
      }
    }
  }

  gotoParent(): boolean {
    let { level } = this;
    while (level.hidden && level.outer) level = level.outer;
    this.level = level.outer ?? level;
    return level.outer !== null;
  }

  delete(): void {
    // It holds nothing in wasm memory.
  }

  private descend(hidden: boolean, field: number): void {
    const { words, parent } = this;
    // Most hidden subtrees are the last child of another, whose level has no further use.
    const isSpent = hidden && this.level.hidden && this.level.slot === this.level.endSlot;
    const level = isSpent ? this.level : (this.level.inner ??= new Level(this.level));
    level.slot = parent - SLOT_WORDS * (words[parent + CHILD_COUNT] ?? 0);
    level.endSlot = parent;
    level.byte = this.paddingByte;
    level.entry = this.tables.firstEntry((words[parent + PRODUCTION] ?? 0) >>> 16);
    level.hidden = hidden;
    level.field = field;
    this.level = level;
  }

  /** Moves on to the level's next child, and tells whether that is visible. */
  private step(level: Level): boolean {
    const { words, tables } = this;
    const head = words[level.slot] ?? 0;
    let symbol, padding, size, extra, visible;
    if (head & IN_SLOT) {
      const lengths = words[level.slot + 1] ?? 0;
      symbol = (head >>> 8) & 0xff;
      padding = (lengths >>> 16) & 0xff;
      size = lengths >>> 24;
      extra = head & SLOT_EXTRA;
      visible = head & SLOT_VISIBLE;
      this.nodeIsMissing = (head & SLOT_MISSING) !== 0;
      this.parent = 0;
    } else {
      const struct = head >>> 2;
      const flags = words[struct + FLAGS] ?? 0;
      symbol = (words[struct + SYMBOL] ?? 0) & 0xffff;
      padding = words[struct + PADDING_BYTES] ?? 0;
      size = words[struct + SIZE_BYTES] ?? 0;
      extra = flags & EXTRA;
      visible = flags & VISIBLE;
      this.nodeIsMissing = (flags & MISSING) !== 0;
      this.parent = words[struct + CHILD_COUNT] === 0 ? 0 : struct;
    }
    this.paddingByte = level.byte;
    level.slot += SLOT_WORDS;
    level.byte += padding + size;
    this.startIndex = (level.byte - size) >>> 1;
    this.endIndex = level.byte >>> 1;

    // An extra, such as a comment, has no place in its parent's production.
    let alias = 0;
    this.currentFieldId = 0;
    if (!extra) {
      alias = tables.aliasAt(level.entry);
      this.currentFieldId = tables.fieldAt(level.entry) || level.field;
      level.entry = tables.entryAfter(level.entry);
    }
    this.nodeTypeId = tables.typeOf(alias || symbol);
    return alias !== 0 || visible !== 0;
  }
}
