// Lowers a whole file, and settles what is known only once all of it has been seen.
import { type ConcreteTree, spanOf } from "../concrete";
import type { EmbeddedRuby } from "../erb-tags";
import type { Patch } from "../patches";
import { moved, type PlacedText } from "../placed-text";
import type { Recovered } from "../recovery";
import type { Program, Span } from "../tree";
import { ASSIGNMENT_RULES } from "./assignments";
import { CALL_RULES } from "./calls";
import { CONTROL_RULES } from "./control";
import { DEFINITION_RULES } from "./definitions";
import { LITERAL_RULES } from "./literals";
import { trimmed } from "./lists";
import { Lowering, opaque, type LoweringRule, sequenceOf } from "./lowering";
import { magicComments } from "./magic-comments";
import { NAME_RULES } from "./names";
import { OPERATOR_RULES } from "./operators";
import { PATTERN_RULES } from "./patterns";
import { RESCUE_RULES } from "./rescues";
import type { OpenScope } from "./scopes";
import { STRING_RULES } from "./strings";
import { templateMethod } from "./template";

const RULES = new Map(
  Object.entries<LoweringRule>({
    ...ASSIGNMENT_RULES,
    ...CALL_RULES,
    ...CONTROL_RULES,
    ...DEFINITION_RULES,
    ...LITERAL_RULES,
    ...NAME_RULES,
    ...OPERATOR_RULES,
    ...PATTERN_RULES,
    ...RESCUE_RULES,
    ...STRING_RULES,
    ERROR: (lowering, node) => opaque(node, lowering.salvage(node), true),
    hole: (_, node) => opaque(node, [], true),
  }),
);

export interface Lowered {
  readonly program: Program;
  readonly repairs: readonly Patch[];
  /** Where heredocs open inside an interpolation of another, in order. */
  readonly innerOpeners: readonly number[];
}

/** `mended` tells what recovery has patched out of `tree`. Its spans, the repairs and the openers count from 0. */
export function lowerProgram(
  text: PlacedText,
  tree: ConcreteTree,
  mended: Pick<Recovered, "errors" | "guessed">,
  template: EmbeddedRuby | null,
): Lowered {
  const { frozenStrings, unicode } = magicComments(text, tree);
  const placed = (spans: readonly Span[]): Span[] => spans.map((span) => moved(span, text.start));
  const printed = new Set(template?.printed.map((at) => at + text.start));
  const lowering = new Lowering(text, tree, unicode, RULES, placed(mended.guessed).sort(byPosition), printed);
  const { scopes } = lowering;
  const statements = template
    ? [templateMethod(lowering)]
    : lowering.statements(tree.root, tree.root.children).statements;
  scopes.leave();

  const errors = [...placed(mended.errors), ...tree.errors, ...lowering.errors].sort(byPosition);
  markBroken(scopes.all, errors);
  // A heredoc's body is lowered at its opener, ahead of the rest of that line.
  if (tree.heredocs.size > 0) {
    for (const { locals } of scopes.all) {
      for (const { reads, writes } of locals) {
        if (reads.length > 1) reads.sort(byPosition);
        if (writes.length > 1) writes.sort(byPosition);
      }
    }
  }
  const program: Program = {
    start: text.start,
    end: text.end,
    text: text.plain,
    scope: scopes.frame.scope,
    body: sequenceOf(tree.root, [...lowering.prologue, ...statements]),
    frozenStrings,
    comments: trimmed(tree.comments),
    heredocs: outermost([...tree.heredocs.values()]),
    errors,
    isErbTemplate: false,
    tags: template && placed(template.tags),
    guesses: lowering.guesses,
    definitions: lowering.definitions.sort(byPosition),
    calls: trimmed(lowering.calls),
  };
  return {
    program,
    repairs: lowering.repairs.map((patch) => moved(patch, -text.start)),
    innerOpeners: lowering.innerOpeners.map((at) => at - text.start).sort((a, b) => a - b),
  };
}

function outermost(spans: Span[]): readonly Span[] {
  const kept: Span[] = [];
  for (const span of spans.sort(byPosition)) if (span.end > (kept.at(-1)?.end ?? -1)) kept.push(spanOf(span));
  return trimmed(kept);
}

function byPosition(a: Span, b: Span): number {
  return a.start - b.start;
}

/** An error breaks the innermost scope around it, and through any blocks the method or class that they lie in. */
function markBroken(scopes: readonly OpenScope[], errors: readonly Span[]): void {
  if (errors.length === 0) return;
  const inOrder = scopes.toSorted(byPosition);
  let passed = 0;
  for (const error of errors) {
    while ((inOrder[passed]?.start ?? Infinity) <= error.start) passed++;
    let scope = inOrder[passed - 1] ?? null;
    while (scope?.parent && scope.end < error.end) scope = scope.parent;
    for (; scope; scope = scope.kind === "block" ? scope.parent : null) scope.broken = true;
  }
}
