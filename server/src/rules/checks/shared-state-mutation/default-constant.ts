// Every instance starts with the one Hash or Array of a constant, and hands it to whoever calls its reader.

import { isNamedLike } from "../../../conventions";
import { SURE, type BorrowedObject } from "../../../effects/data";
import { directivesIn } from "../../../interpreter/evaluation/shareable-constants";
import { lastPartOf } from "../../../project/names";
import { outlined } from "../../../project/outline";
import { effectsOf, nameOf, nodeAt, quotedPath, uncalledRoutines } from "../../facts/borrowing";
import { fieldAssignments } from "../../facts/owners";
import type { Related } from "../../finding";
import { insertion, suggestion } from "../../fixes/edits";
import type { Evidence, RuleReport } from "../../rule";

export function* defaultsSharedByInstances(evidence: Evidence): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  for (const routine of evidence.once(uncalledRoutines).filter((it) => nameOf(it) === "initialize")) {
    for (const { step, value, at } of fieldAssignments(routine)) {
      const source = value.borrowed.find(isDefault);
      const span = source ? nodeAt(routine, at) : null;
      if (!source || span?.kind !== "assign" || span.value.kind !== "constant") continue;
      const reader = step.slice(1);
      const readers = project.ask((all) => all.inherited(routine.owner, reader));
      const isExposed =
        step.startsWith(".") ||
        readers.some(({ member }) => member.kind === "reader" && member.visibility === "public");
      const literal = isExposed ? unfrozenLiteralOf(evidence, source.path.name) : null;
      if (!literal) continue;
      const constant = quotedPath(source.path);
      yield {
        severity: "information",
        span,
        message: `Every instance gets the one object in ${constant}, which is not frozen. Whoever changes one instance's \`${reader}\` may change that of all.`,
        related: [literal],
        fixes: suggestion(`Give each instance a copy of ${constant}`, [insertion(span.value.end, ".dup")]),
      };
    }
  }
}

function isDefault({ path, doubt }: BorrowedObject): boolean {
  return (
    doubt === SURE &&
    path.root === "constant" &&
    path.steps.length === 0 &&
    isNamedLike("defaults", lastPartOf(path.name))
  );
}

function unfrozenLiteralOf(evidence: Evidence, constant: string): Related | null {
  const project = effectsOf(evidence);
  const [[file, position] = [], other] = project.ask((all) => all.declarationsOf(constant));
  const program = file && !other ? project.programAt(file.path) : null;
  const node = program && outlined(program).nodes[position ?? -1];
  if (!file || node?.kind !== "assign" || (node.value.kind !== "hash" && node.value.kind !== "array")) return null;
  // A later `DEFAULTS.freeze` or a magic comment may freeze it all the same.
  if (!program || directivesIn(program).length > 0) return null;
  const isFrozenLater = program.calls.some(
    ({ name, receiver }) =>
      name === "freeze" && receiver?.kind === "constant" && receiver.name === lastPartOf(constant),
  );
  return isFrozenLater ? null : { ...project.placeIn(file.path, node), message: "The object is made here, once" };
}
