// `aliascope explain`: which paths lead to one object before each line, and the verdict of each identity test.

import { NO_TOKEN, soleObject, type Value } from "../heap/value";
import { combine, identityOf, type Identity, type Verdict } from "../heap/verdict";
import { isEqualCall, objectIdOperands } from "../interpreter/calls/calls";
import type { Observer } from "../interpreter/state/events";
import { interpret } from "../interpreter/interpret";
import type { Neighbours } from "../project/neighbours";
import type { Lines } from "../syntax/lines";
import type { Call, Node, Program, Span } from "../syntax/tree";
import { pathsFrom, resolver, type Path, type Viewpoint } from "./paths";
import type { Explanation } from "./view-data";
import { Vocabulary } from "./vocabulary";

/** Later visits can only take claims away, so they skip the search for new `maybe` pairs. */
const VISITS_SEARCHED = 12;
const MAX_PAIRS = 500;

export function explain(program: Program, lines: Lines, neighbours: Neighbours | null): Explanation {
  const sharings = new Map<Node, Sharing>();
  const verdicts = new Map<Call, Verdict>();
  const vocabulary = new Vocabulary(program);
  const observer: Observer = {
    evaluated(node, _value, m) {
      vocabulary.note(node, m);
    },
    beforeStatement(node, { heap, activation, world, sources }) {
      // Ruby has no line event for `begin` itself.
      if (node.kind === "begin" || node.kind === "sequence" || !sources.isOwn(node)) return;
      const sharing = sharings.get(node) ?? new Sharing();
      sharings.set(node, sharing);
      sharing.visit({ heap, activation, world, at: node, vocabulary });
    },
    compared(node, verdict) {
      verdicts.set(node, combine(verdicts.get(node) ?? verdict, verdict));
    },
  };
  const { gaps, world } = interpret(program, observer, null, neighbours);
  const isCovered = ({ start }: Span): boolean => !gaps.some(({ span }) => span.start < start && start < span.end);
  const byLine = new Map<number, Sharing | null>();
  for (const [node, sharing] of [...sharings].sort(([a], [b]) => a.start - b.start || b.end - a.end)) {
    const line = lines.lineOf(node.start);
    // The line events of `case … in` come at other moments than its start.
    if (!byLine.has(line)) byLine.set(line, isCovered(node) && node.kind !== "caseIn" ? sharing : null);
  }
  const statements = [...byLine]
    .map(([line, sharing]) => ({ line, same: sharing?.same() ?? [], maybe: sharing?.maybe() ?? [] }))
    .filter(({ same, maybe }) => same.length + maybe.length > 0);
  const comparisons = program.calls
    .filter((call) => isEqualCall(call) || (call.name === "==" && objectIdOperands(call)))
    .sort((a, b) => a.start - b.start)
    .map((call) => {
      const inGap = gaps.some(({ span }) => span.start <= call.start && call.start < span.end);
      return { ...lines.placeOf(call.start), verdict: (inGap ? undefined : verdicts.get(call)) ?? "unknown" };
    });
  return { statements, comparisons, output: world.outcome.output };
}

/** What holds before one statement, over all the times that it is reached. */
class Sharing {
  private groups: Path[][] | null = null;
  private readonly pairs = new Map<string, readonly [string, string]>();
  private visits = 0;

  visit(viewpoint: Viewpoint): void {
    if (this.visits++ < VISITS_SEARCHED) {
      const paths = pathsFrom(viewpoint).filter(isWritable);
      this.notePairs(paths);
      this.groups ??= partition(paths, (path) => path.value).filter(isTelling);
    }
    if (this.visits === 1 || !this.groups?.length) return;
    const resolve = resolver(viewpoint);
    this.groups = this.groups.flatMap((group) => partition(group, resolve));
  }

  same(): string[][] {
    return (this.groups ?? []).map((group) => group.map((path) => path.text));
  }

  maybe(): (readonly [string, string])[] {
    const groups = this.same();
    return [...this.pairs.values()].filter(([a, b]) => !groups.some((group) => group.includes(a) && group.includes(b)));
  }

  private notePairs(paths: readonly Path[]): void {
    const byObject = new Map<object | number, Path[]>();
    for (const path of paths) {
      const objects = path.value.objects.filter((object) => object.shape !== "module");
      for (const key of path.value.objects.length === 0 ? [path.value.token] : objects) {
        const earlier = byObject.get(key) ?? [];
        for (const other of key === NO_TOKEN ? [] : earlier) {
          if (this.pairs.size >= MAX_PAIRS) return;
          this.pairs.set([other.text, path.text].sort().join(" "), [other.text, path.text]);
        }
        byObject.set(key, [...earlier, path]);
      }
    }
  }
}

/** The groups of two or more paths that lead to one object. */
function partition(paths: readonly Path[], valueOf: (path: Path) => Value | undefined): Path[][] {
  const groups = new Map<Identity, Path[]>();
  for (const path of paths) {
    const value = valueOf(path);
    const identity = value ? identityOf(value) : NO_TOKEN;
    if (identity !== NO_TOKEN) groups.set(identity, [...(groups.get(identity) ?? []), path]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** That `self` is the class whose body this is goes without saying. */
function isTelling(group: readonly Path[]): boolean {
  const isNamedModule = ({ root, steps, value }: Path): boolean =>
    steps.length === 0 && (root.kind === "self" || root.kind === "constant") && soleObject(value)?.shape === "module";
  return !group.every(isNamedModule);
}

/** Parameters that code elsewhere cannot read by name: implicit ones, and keywords named as reserved words. */
const NOT_A_NAME =
  /^(it|_\d|alias|and|begin|break|case|class|def|do|else|end|ensure|for|if|in|module|next|not|or|redo|rescue|retry|return|super|then|unless|until|when|while|yield)$/;

/** The format has no step for a struct's member or a nested constant, and a root must be readable by its name. */
function isWritable({ root, steps }: Path): boolean {
  const isImplicit = root.local?.role === "parameter" && NOT_A_NAME.test(root.name);
  return !isImplicit && steps.every(({ text }) => /^(\[|\.@|\.default$)/.test(text));
}
