// A macro adds to a class attribute in place. Every class that has not assigned its own shares that one object, so
// the fault is there before any subclass is.

import { isNamedLike, wordsOf } from "../../../conventions";
import { groupBy } from "../../../project/group-by";
import { lastPartOf } from "../../../project/names";
import {
  borrowedChanges,
  changeText,
  effectsOf,
  nameOf,
  quotedRoutine,
  type BorrowedChange,
} from "../../facts/borrowing";
import type { Evidence, RuleReport } from "../../rule";

export function* changedClassDefaults(evidence: Evidence): Iterable<RuleReport> {
  const changes = evidence.once(borrowedChanges).filter((it) => isSharedDefault(evidence, it));
  for (const [first, ...others] of groupBy(changes, ({ change }) => change.path.name).values()) {
    if (!first) continue;
    const { routine, change, node } = first;
    const [owner = "", attribute = ""] = change.path.name.split(".");
    yield {
      severity: "information",
      span: node,
      message:
        `${quotedRoutine(routine)} ${changeText(change, `\`${attribute}\``)}, a class attribute: \`${lastPartOf(owner)}\` ` +
        "and every class below it share that one object until they assign their own.",
      related: others.map((it) => ({ span: it.node, message: `\`${attribute}\` may be changed here too` })),
      fixes: [],
    };
  }
}

function isSharedDefault(
  evidence: Evidence,
  { routine, change: { path, via, kind, route, isMemo } }: BorrowedChange,
): boolean {
  if (
    path.root !== "classAttribute" ||
    path.steps.length > 0 ||
    via ||
    route.copiedAt ||
    kind === "setsField" ||
    isMemo
  )
    return false;
  const [owner = "", attribute = ""] = path.name.split(".");
  if (
    isNamedLike("commonState", wordsOf(attribute).at(-1)) ||
    kind === "removes" ||
    isNamedLike("registers", nameOf(routine))
  )
    return false;
  const project = effectsOf(evidence);
  const assigns = ({ effects }: BorrowedChange["routine"]): boolean =>
    effects.keeps.some(
      ({ place }) => place.root === "classAttribute" && place.name === path.name && place.steps.length === 0,
    ) || effects.changes.some(({ name }) => name === `${attribute}=`);
  const hooks = project.ask((all) =>
    all
      .definers("inherited")
      .filter(
        ({ owner: { name } }) =>
          name === owner ||
          name.startsWith(`${owner}::`) ||
          all.lineageOf({ name: owner, side: "singleton" }).ancestors.some((it) => it.name === name) ||
          name === routine.owner.name,
      ),
  );
  return (
    !assigns(routine) &&
    !hooks.some((hook) => {
      const code = project.routineOf(hook);
      return code !== null && assigns(code);
    })
  );
}
