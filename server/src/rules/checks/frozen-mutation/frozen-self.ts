// An object that freezes itself in `initialize` can assign no instance variable later, not even a memo.

import type { AnalysedRoutine } from "../../../effects/project-effects";
import { hasTrait } from "../../../models/method-facts";
import { nameIn } from "../../../project/members";
import type { Part } from "../../../syntax/children";
import type { Node } from "../../../syntax/tree";
import { effectsOf, nameOf, nodeAt, quotedRoutine, uncalledRoutines } from "../../facts/borrowing";
import { holdsAny } from "../../facts/placement";
import type { Evidence, RuleReport } from "../../rule";

export function* memosOfFrozenObjects(evidence: Evidence): Iterable<RuleReport> {
  if (!evidence.interpretation.program.calls.some(isFreezeOfSelf)) return;
  const routines = evidence.once(uncalledRoutines);
  for (const constructor of routines.filter((it) => nameOf(it) === "initialize")) {
    const freeze = constructor.node.body.statements.find(isFreezeOfSelf);
    if (!freeze || mayStayOpen(evidence, constructor)) continue;
    const siblings = routines.filter(({ owner }) => owner.name === constructor.owner.name && owner.side === "instance");
    const early = reachedFrom(constructor, siblings);
    const filled = new Set([...early].flatMap(({ effects }) => effects.keeps.map(({ step }) => step)));
    for (const routine of siblings.filter((it) => !early.has(it) && it.member?.visibility === "public")) {
      const memo = routine.effects.changes.find(
        ({ path, name, isMemo, via }) =>
          isMemo &&
          !via &&
          path.root === "self" &&
          path.steps.length === 0 &&
          name.startsWith("@") &&
          !filled.has(name),
      );
      const span = memo && !hasTrait(nameOf(routine), "initializes") && nodeAt(routine, memo.at);
      if (!memo || !span || holdsAny(routine.node.body, asksIfFrozen)) continue;
      yield {
        severity: "warning",
        span,
        message: `\`initialize\` freezes the object, so ${quotedRoutine(routine)} may raise FrozenError when it sets \`${memo.name}\`.`,
        related: [{ span: freeze, message: "The object is frozen here" }],
        fixes: [],
      };
    }
  }
}

function isFreezeOfSelf(node: Node): boolean {
  return node.kind === "call" && node.name === "freeze" && (node.receiver?.kind ?? "self") === "self";
}

function asksIfFrozen(part: Part): boolean {
  return part.kind === "call" && part.name === "frozen?";
}

/** A `freeze` of the class's own, or a parent's `initialize`, may fill the memos first. */
function mayStayOpen(evidence: Evidence, { owner, node }: AnalysedRoutine): boolean {
  const hasOwnFreeze = effectsOf(evidence).ask(
    (all) =>
      all.inherited(owner, "freeze").length > 0 ||
      all.lineageOf(owner).outside.some((it) => it !== "Comparable" && it !== "Enumerable"),
  );
  return hasOwnFreeze || holdsAny(node.body, (part) => part.kind === "super" || part.kind === "yield");
}

/** The constructor, and the methods that it names directly or through others. */
function reachedFrom(constructor: AnalysedRoutine, siblings: readonly AnalysedRoutine[]): Set<AnalysedRoutine> {
  const reached = new Set([constructor]);
  for (const { node } of reached) {
    for (const sibling of siblings) {
      const names = (part: Part): boolean =>
        (part.kind === "call" ? part.name : part.kind === "symbol" && nameIn(part)) === nameOf(sibling);
      if (holdsAny(node.body, names)) reached.add(sibling);
    }
  }
  return reached;
}
