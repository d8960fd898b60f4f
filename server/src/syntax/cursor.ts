// A tree cursor that calls the wasm runtime directly. The library's own copies its state in and out around every
// call, which is a third of the cost of lowering. This one leaves the state in the runtime's transfer buffer.
import type { Tree, TreeCursor } from "web-tree-sitter";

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

const EXPORTS = {
  root: "_ts_tree_root_node_wasm",
  open: "_ts_tree_cursor_new_wasm",
  close: "_ts_tree_cursor_delete_wasm",
  type: "_ts_tree_cursor_current_node_type_id_wasm",
  missing: "_ts_tree_cursor_current_node_is_missing_wasm",
  field: "_ts_tree_cursor_current_field_id_wasm",
  start: "_ts_tree_cursor_start_index_wasm",
  end: "_ts_tree_cursor_end_index_wasm",
  down: "_ts_tree_cursor_goto_first_child_wasm",
  next: "_ts_tree_cursor_goto_next_sibling_wasm",
  up: "_ts_tree_cursor_goto_parent_wasm",
};

type Exports = Readonly<Record<keyof typeof EXPORTS, (tree: number) => number>>;

/**
 * The way to open cursors for `runtime`, the options given to `Parser.init`, on which it leaves its exports. Where one
 * is lacking, the library's own cursor serves. Nothing else of tree-sitter may be called while a cursor is open.
 */
export function cursorOpener(runtime: object): (tree: Tree) => Cursor {
  const found = Object.entries(EXPORTS).map(([key, name]): [string, unknown] => [key, Reflect.get(runtime, name)]);
  if (found.some(([, value]) => typeof value !== "function")) return (tree) => tree.walk();
  const wasm = Object.fromEntries(found) as Exports;
  return (tree) => {
    const address: unknown = Reflect.get(tree, 0);
    return typeof address === "number" ? new DirectCursor(wasm, address) : tree.walk();
  };
}

class DirectCursor implements Cursor {
  constructor(
    private readonly wasm: Exports,
    private readonly tree: number,
  ) {
    wasm.root(tree);
    wasm.open(tree);
  }

  get nodeTypeId(): number {
    return this.wasm.type(this.tree);
  }

  get nodeIsMissing(): boolean {
    return this.wasm.missing(this.tree) === 1;
  }

  get currentFieldId(): number {
    return this.wasm.field(this.tree);
  }

  get startIndex(): number {
    return this.wasm.start(this.tree);
  }

  get endIndex(): number {
    return this.wasm.end(this.tree);
  }

  gotoFirstChild(): boolean {
    return this.wasm.down(this.tree) === 1;
  }

  gotoNextSibling(): boolean {
    return this.wasm.next(this.tree) === 1;
  }

  gotoParent(): boolean {
    return this.wasm.up(this.tree) === 1;
  }

  delete(): void {
    this.wasm.close(this.tree);
  }
}
