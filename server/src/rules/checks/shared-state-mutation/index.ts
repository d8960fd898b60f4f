// A change that reaches state which others rely on, through a name that does not look like that state's.

import { isCleanUp } from "../../facts/borrowing";
import { reportableChanges } from "../../facts/changes";
import { softenedInTests } from "../../facts/expectation";
import type { Evidence, Rule, RuleReport } from "../../rule";
import { classStateChange, overwrittenClassVariables } from "./class-state";
import { constantChange } from "./constant";
import { fieldChange } from "./field";
import { keptObjectChange } from "./kept-object";
import { memoisedStartChange } from "./memoised-start";
import { repeatedCallChange } from "./repeated-call";

const JUDGES = [
  constantChange,
  classStateChange,
  keptObjectChange,
  fieldChange,
  memoisedStartChange,
  repeatedCallChange,
];

export const sharedStateMutation: Rule = {
  name: "shared-state-mutation",
  check: (evidence) => softenedInTests(evidence, sharedChanges(evidence), "information"),
};

function* sharedChanges(evidence: Evidence): Iterable<RuleReport> {
  for (const change of evidence.once(reportableChanges)) {
    for (const judge of JUDGES) {
      const found = judge(evidence, change);
      if (found && !isCleanUp(evidence, change.mutation.at)) yield found;
    }
  }
  yield* overwrittenClassVariables(evidence);
}
