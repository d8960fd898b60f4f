// A change that reaches state which others rely on, through a name that does not look like that state's.

import { reportableChanges } from "./changes";
import type { Rule } from "./rule";
import { classStateChange, overwrittenClassVariables } from "./shared-state/class-state";
import { constantChange } from "./shared-state/constant";
import { fieldChange } from "./shared-state/field";
import { keptObjectChange } from "./shared-state/kept-object";
import { memoisedStartChange } from "./shared-state/memoised-start";
import { repeatedCallChange } from "./shared-state/repeated-call";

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
  *check(evidence) {
    for (const change of evidence.once(reportableChanges)) {
      for (const judge of JUDGES) {
        const found = judge(evidence, change);
        if (found) yield found;
      }
    }
    yield* overwrittenClassVariables(evidence);
  },
};
