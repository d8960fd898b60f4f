// `def self.origin = @origin ||= new(0, 0)` gives one record to all who start from it, and a writer changes it for all.

import { isNamedLike } from "../../../conventions";
import { isInScript, subjectAt, type Change } from "../../facts/changes";
import { fieldAssignment, fieldBindings } from "../../facts/field-assignment";
import { isMemo } from "../../facts/memo";
import { callOf, relatedLocations } from "../../facts/related-locations";
import { copyAssigned } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";

export function memoisedStartChange(evidence: Evidence, { mutation, object, path }: Change): RuleReport | null {
  if (object?.shape !== "instance" || object.outside || mutation.change !== "setsField" || !isInScript(mutation))
    return null;
  const read = path.find(({ kind }) => kind === "field");
  const keeping = read?.holder?.objects[0]?.shape === "instance" ? fieldAssignment(evidence, read) : undefined;
  const memo = keeping && evidence.once(fieldBindings).get(object)?.[0];
  if (!memo || !isMemo(memo.at) || memo.variable.kind === "local") return null;
  const { name } = memo.variable;
  if (memo.activation.self.objects[0]?.shape !== "module" || !isNamedLike("startingValue", name)) return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} is the value memoised in \`${name}\`, not a copy, so this changes it for everything that starts from it.`,
    related: relatedLocations(
      mutation.at,
      [memo.at, `\`${name}\` is made once, here`],
      [keeping.at, "It is kept here, and not copied"],
      [callOf(mutation.activation), "Called here"],
    ),
    fixes: copyAssigned(evidence, keeping.at, mutation),
  };
}
