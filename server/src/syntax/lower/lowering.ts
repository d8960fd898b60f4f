// The state of one pass over a file, and the steps that every kind of syntax shares.
import { type Concrete, type ConcreteTree, field, spanOf } from "../concrete";
import { internedSlice } from "../interned";
import { countBefore, type Patch } from "../patches";
import { moved, type PlacedText } from "../placed-text";
import { operatorRepair } from "../repairs";
import type { Call, Def, Node, Opaque, Sequence, Span } from "../tree";
import { EMPTY, trimmed } from "./lists";
import { Scopes } from "./scopes";

export type LoweringRule = (lowering: Lowering, node: Concrete) => Node;
/** How to lower each of the grammar's node types. */
export type Rules = Readonly<Record<string, LoweringRule>>;

export class Lowering {
  readonly scopes: Scopes;
  readonly calls: Call[] = [];
  readonly definitions: Def[] = [];
  /** The bodies of `BEGIN { }`, which run before everything else. */
  readonly prologue: Node[] = [];
  /** What the grammar accepts and Ruby does not, and what the grammar misread. */
  readonly errors: Span[] = [];
  /** What to change so that the next parse reads the text as Ruby does. */
  readonly repairs: Patch[] = [];
  /** Where heredocs open inside an interpolation of another. */
  readonly innerOpeners: number[] = [];
  readonly guesses: Span[] = [];

  constructor(
    readonly text: PlacedText,
    readonly tree: ConcreteTree,
    /** The file's strings are UTF-8, so their characters are the ones that we see. */
    readonly unicode: boolean,
    private readonly rules: ReadonlyMap<string, LoweringRule>,
    /** The first lines of the statements whose ending recovery has guessed, in order. */
    private readonly guessed: readonly Span[],
    /** Where the statements start whose values a template prints. */
    private readonly printed: ReadonlySet<number>,
  ) {
    this.scopes = new Scopes(tree.root);
  }

  textOf(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  /** The text of a name, as one string for all its uses. */
  nameOf({ start, end }: Span): string {
    const { text } = this;
    return internedSlice(text.plain, start - text.start, end - text.start);
  }

  node(node: Concrete): Node {
    const rule = this.rules.get(node.type);
    return rule ? rule(this, node) : this.invalid(node, this.salvage(node));
  }

  /** A part that `parent` must have. */
  required(parent: Concrete, part: Concrete | undefined): Node {
    return part ? this.node(part) : this.invalid({ start: parent.end, end: parent.end });
  }

  field(parent: Concrete, name: string): Node {
    return this.required(parent, field(parent, name));
  }

  optionalField(parent: Concrete, name: string): Node | null {
    const part = field(parent, name);
    return part ? this.node(part) : null;
  }

  /** The statements of `body`, or none at the end of `parent`. */
  sequence(parent: Span, body: Concrete | undefined): Sequence {
    if (body) return this.statements(body, body.children);
    return sequenceOf({ start: parent.end, end: parent.end }, EMPTY);
  }

  statements(span: Span, statements: readonly Concrete[]): Sequence {
    const lowered: Node[] = [];
    for (const statement of statements) {
      const node = this.isGuessed(statement) ? this.guess(statement) : this.node(statement);
      // `<%= a %>` uses its value as "#{a}" does.
      const { start, end } = statement;
      lowered.push(this.printed.has(start) ? { kind: "string", start, end, parts: [node] } : node);
    }
    return sequenceOf(span, trimmed(lowered));
  }

  private isGuessed({ start }: Span): boolean {
    if (this.guessed.length === 0 || start < (this.guesses.at(-1)?.end ?? 0)) return false;
    const line = this.guessed[countBefore(this.guessed, start + 1) - 1];
    return line !== undefined && start < line.end;
  }

  /** `a = {` may yet become `a = {}.compare_by_identity`, so only the assignment to `a` is sure. */
  private guess(statement: Concrete): Node {
    this.guesses.push(spanOf(statement));
    const node = this.node(statement);
    if (node.kind !== "assign") return opaque(node, [node], true);
    const { start, end, target, value } = node;
    return { kind: "assign", start, end, target, value: opaque(value, [value], true) };
  }

  invalid(span: Span, parts: readonly Node[] = []): Opaque {
    this.errors.push(spanOf(span));
    return opaque(span, parts, true);
  }

  /** Whatever can be lowered inside a node that cannot. */
  salvage(node: Concrete, parts: Node[] = []): Node[] {
    for (const child of node.children) {
      if (this.rules.has(child.type)) parts.push(this.node(child));
      else this.salvage(child, parts);
    }
    return parts;
  }

  /** `value` is no method's name. Asks for a repair, and says so, if an operator follows that could start an argument. */
  expectOperatorAfter(value: Span): boolean {
    const repair = this.repairAt(value.end, operatorRepair);
    if (repair) this.repairs.push(repair);
    return repair !== null;
  }

  /** Runs a search that counts from the start of the plain text. */
  repairAt(at: number, find: (text: string, at: number) => Patch | null): Patch | null {
    const { plain, start } = this.text;
    const repair = find(plain, at - start);
    return repair && moved(repair, start);
  }

  /** The text stays marked as an error only if the repair fails. */
  misread(span: Span, repair: Patch): void {
    this.repairs.push(repair);
    this.errors.push(spanOf(span));
  }
}

export function sequenceOf({ start, end }: Span, statements: readonly Node[]): Sequence {
  return { kind: "sequence", start, end, statements };
}

export function opaque({ start, end }: Span, parts: readonly Node[], broken = false): Opaque {
  return { kind: "opaque", start, end, parts, broken };
}
