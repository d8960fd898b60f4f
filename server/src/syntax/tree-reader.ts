// Copies what the lowering needs of a tree out of tree-sitter, in one walk.
import type { Language, Node, Tree, TreeCursor } from "web-tree-sitter";
import { type Concrete, type ConcreteTree, spanOf } from "./concrete";
import { interned } from "./interned";
import { LimitError, MAX_NESTING } from "./limits";
import type { MethodCopies } from "./method-copies";
import type { PatchedText } from "./patches";
import { moved } from "./placed-text";
import type { Span } from "./tree";

function words(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

/** Strings are decoded from the text, so their pieces are of no use. */
const IGNORED = words("string_content heredoc_content escape_sequence empty_statement uninterpreted");
const LEAVES = words(`identifier constant instance_variable class_variable global_variable integer float rational
  complex simple_symbol hash_key_symbol character self super nil true false comment operator setter heredoc_beginning
  heredoc_end`);
const QUOTED = words("string regex subshell delimited_symbol string_array symbol_array bare_string bare_symbol");
const WITH_OPERATOR = words("binary unary operator_assignment range");

/** Where the grammar expects no keyword it reads one as a name: `a = ⏎ end` assigns a variable called `end`. */
const KEYWORDS = words("end else elsif when in then do rescue ensure def class module if unless while until and or");
/** By first letter, a bit for each length. Few names pass this, and the others need no string made. */
const KEYWORD_LENGTHS = new Uint8Array(128);
for (const word of KEYWORDS)
  KEYWORD_LENGTHS[word.charCodeAt(0)] = (KEYWORD_LENGTHS[word.charCodeAt(0)] ?? 0) | (1 << word.length);

function isKeyword(text: string, from: number, to: number): boolean {
  const lengths = KEYWORD_LENGTHS[text.charCodeAt(from) & 127] ?? 0;
  return ((lengths >> (to - from)) & 1) !== 0 && KEYWORDS.has(text.slice(from, to));
}

const NO_CHILDREN: readonly Concrete[] = [];

interface NodeType {
  readonly name: string;
  readonly kept: boolean;
  readonly leaf: boolean;
  readonly quoted: boolean;
  readonly hasOperator: boolean;
  readonly isMethod: boolean;
}

function nodeType(name: string, kept: boolean): NodeType {
  return {
    name: interned(name),
    kept,
    leaf: name === "token" || LEAVES.has(name),
    quoted: QUOTED.has(name),
    hasOperator: WITH_OPERATOR.has(name),
    isMethod: name === "method" || name === "singleton_method",
  };
}

const ERROR = nodeType("ERROR", true);

/** What the grammar's numeric ids stand for. */
export class GrammarNames {
  readonly types: readonly NodeType[];
  readonly fields: readonly string[];

  constructor(language: Language) {
    this.fields = Array.from(language.fields, (name) => interned(name ?? ""));
    this.types = Array.from({ length: language.nodeTypeCount }, (_, id) => {
      const name = language.nodeTypeForId(id) ?? "";
      return language.nodeTypeIsNamed(id) ? nodeType(name, !IGNORED.has(name)) : nodeType("token", name === "&.");
    });
  }
}

/** `base` is added to every offset. `copies` are for a tree without errors. */
export function readTree(
  tree: Tree,
  names: GrammarNames,
  source: PatchedText,
  base: number,
  copies: MethodCopies | null,
): ConcreteTree {
  const root = tree.rootNode;
  const { hasError } = root;
  const read = new TreeReader(tree.walk(), names, source, base, hasError, copies).read();
  return hasError && read.errors.length === 0 ? { ...read, errors: [moved(hiddenError(root, source), base)] } : read;
}

/** A missing line break is an error that no cursor visits. */
function hiddenError(root: Node, source: PatchedText): Span {
  let node = root;
  for (let inner: Node | undefined = root; inner; inner = node.children.find((child) => child.hasError)) node = inner;
  return { start: source.originalStart(node.startIndex), end: source.originalEnd(node.endIndex) };
}

class TreeReader {
  private readonly comments: Span[] = [];
  private readonly errors: Span[] = [];
  private readonly openers: Concrete[] = [];
  private readonly bodies: Concrete[] = [];
  /** The children so far of all the nodes that are open. An array of its own would give each node room for 17. */
  private readonly pending: Concrete[] = [];
  private pendingCount = 0;
  private nextHash = -1;

  constructor(
    private readonly cursor: TreeCursor,
    private readonly names: GrammarNames,
    private readonly source: PatchedText,
    private readonly base: number,
    private readonly hasError: boolean,
    private readonly copies: MethodCopies | null,
  ) {}

  /** Deletes the cursor. */
  read(): ConcreteTree {
    try {
      return this.whole(this.names.types[this.cursor.nodeTypeId] ?? ERROR);
    } finally {
      this.cursor.delete();
    }
  }

  private whole(top: NodeType): ConcreteTree {
    const children = this.children(top, 0);
    const whole = {
      type: "program",
      field: "",
      start: this.base,
      end: this.base + this.source.original.length,
      children,
    };
    if (top === ERROR) this.errors.push(spanOf(whole));

    const heredocs = new Map<number, Concrete>();
    this.openers.forEach((opener, index) => {
      const body = this.bodies[index];
      const terminator = body?.children.at(-1);
      if (body) heredocs.set(opener.start, body);
      if (terminator?.type !== "heredoc_end" || terminator.start === terminator.end) this.errors.push(spanOf(opener));
    });
    return { root: whole, comments: this.comments, errors: this.errors, heredocs };
  }

  private children(parent: NodeType, depth: number): readonly Concrete[] {
    const { cursor } = this;
    if (depth > MAX_NESTING) throw LimitError.tooDeep();
    if (!cursor.gotoFirstChild()) return NO_CHILDREN;
    const first = this.pendingCount;
    do {
      const type = this.names.types[cursor.nodeTypeId] ?? ERROR;
      if (this.hasError && cursor.nodeIsMissing) {
        const at = this.base + this.source.originalEnd(cursor.startIndex);
        this.errors.push({ start: at, end: at });
        if (type.kept) this.keep({ type: "ERROR", field: "", start: at, end: at, children: NO_CHILDREN });
      } else if (type.kept || (parent.hasOperator && type.name === "token")) {
        this.file(this.node(type, parent, this.pendingCount === first, depth), parent);
      }
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    const children = this.pending.slice(first, this.pendingCount);
    this.pendingCount = first;
    return children;
  }

  private keep(node: Concrete): void {
    this.pending[this.pendingCount++] = node;
  }

  private node(type: NodeType, parent: NodeType, isFirst: boolean, depth: number): Concrete {
    const { cursor, source } = this;
    const from = cursor.startIndex;
    const to = cursor.endIndex;
    const start = this.base + source.originalStart(from);
    const end = Math.max(start, this.base + source.originalEnd(to));
    const field = this.names.fields[cursor.currentFieldId] ?? "";
    const isLeaf = type.leaf || (type.quoted && !this.hasError && !this.mayInterpolate(from, to));
    const copies = type.isMethod && source.keepsOffsets(from, to) ? this.copies : null;
    if (copies) return { type: type.name, field, start, end, children: this.method(copies, type, start, depth + 1) };
    const children = isLeaf ? NO_CHILDREN : this.children(type, depth + 1);

    let name = type.name;
    if (name === "identifier" && isKeyword(source.text, from, to)) {
      const namesMethod = field === "method" ? !isFirst : field === "name" || field === "alias";
      if (!namesMethod && parent.name !== "undef") name = "ERROR";
    } else if (name === "integer" && source.holes.has(start - this.base)) {
      name = "hole";
    }
    return { type: name, field, start, end, children };
  }

  private method(copies: MethodCopies, type: NodeType, start: number, depth: number): readonly Concrete[] {
    const id = this.cursor.nodeId;
    const known = copies.take(id, start, depth);
    if (known) {
      for (const comment of known.comments) this.comments.push(comment);
      return known.children;
    }
    const setAside = (): number => this.errors.length + this.openers.length + this.bodies.length;
    const [before, firstComment] = [setAside(), this.comments.length];
    const children = this.children(type, depth);
    if (setAside() === before) copies.add(id, { start, depth, children, comments: this.comments.slice(firstComment) });
    return children;
  }

  /** Comments and heredoc bodies turn up between any two tokens, so they are kept apart from the tree. */
  private file(node: Concrete, parent: NodeType): void {
    switch (node.type) {
      case "comment":
        if (parent.name === "heredoc_body") break;
        this.comments.push({
          start: node.start,
          end: node.end - (this.source.original[node.end - this.base - 1] === "\r" ? 1 : 0),
        });
        return;
      case "heredoc_body":
        this.bodies.push(node);
        return;
      case "heredoc_beginning":
        this.openers.push(node);
        break;
      case "ERROR":
        this.errors.push(spanOf(node));
        break;
    }
    this.keep(node);
  }

  private mayInterpolate(from: number, to: number): boolean {
    if (this.nextHash < from) {
      const at = this.source.text.indexOf("#", from);
      this.nextHash = at < 0 ? this.source.text.length : at;
    }
    return this.nextHash < to;
  }
}
