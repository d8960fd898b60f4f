// The methods that were copied out of tree-sitter for one version of a file. Walking its tree costs most of a parse, so
// the next version takes from here each method whose node tree-sitter has reused.
import type { Concrete } from "./concrete";
import { moved } from "./placed-text";
import type { Span } from "./tree";

export interface MethodCopy {
  readonly start: number;
  /** The limit on nesting has been checked for this depth only. */
  readonly depth: number;
  readonly children: readonly Concrete[];
  readonly comments: readonly Span[];
}

export class MethodCopies {
  private readonly byNode = new Map<number, MethodCopy>();
  private readonly earlier: ReadonlyMap<number, MethodCopy> | undefined;

  /** A node's id is its address, so the tree of `earlier` must have been alive while this one's was made. */
  constructor(earlier: MethodCopies | undefined) {
    this.earlier = earlier?.byNode;
  }

  add(nodeId: number, copy: MethodCopy): void {
    this.byNode.set(nodeId, copy);
  }

  /** The earlier version's copy of the node, moved to `start`. */
  take(nodeId: number, start: number, depth: number): MethodCopy | null {
    const old = this.earlier?.get(nodeId);
    if (old?.depth !== depth) return null;
    const by = start - old.start;
    const copy =
      by === 0
        ? old
        : { start, depth, children: allMoved(old.children, by), comments: old.comments.map((it) => moved(it, by)) };
    this.add(nodeId, copy);
    return copy;
  }
}

function allMoved(nodes: readonly Concrete[], by: number): readonly Concrete[] {
  if (nodes.length === 0) return nodes;
  return nodes.map(({ type, field, start, end, children }) => {
    return { type, field, start: start + by, end: end + by, children: allMoved(children, by) };
  });
}
