// A method that is there to give an answer changes state which it has only borrowed: a memo, a cache's entry, what a
// collaborator's reader gives, or `self`.

import { groupBy } from "../../../../project/group-by";
import {
  borrowedChanges,
  changeText,
  isUndone,
  lineOfChange,
  quotedPath,
  quotedRoutine,
  stepsOfChange,
  type BorrowedChange,
} from "../../../facts/borrowing";
import { callAt } from "../../../facts/placement";
import { isCallback } from "../../../facts/rails/purpose";
import type { Evidence, RuleReport } from "../../../rule";
import { fromBlock, fromCall, fromDefaults, fromField, fromLibrary } from "./lenders";
import type { Loan, LoanTest } from "./loan";
import {
  copiedOnOneBranch,
  fromConversion,
  fromEntry,
  rowTakenApart,
  sharedInField,
  stateInLocal,
} from "./mistaken-copies";
import { foldedInto, mergedForOneCall, ownStateInQuery } from "./own-state";

/** The first that fits tells the most. */
const LOANS: readonly LoanTest[] = [
  foldedInto,
  fromLibrary,
  fromBlock,
  fromDefaults,
  copiedOnOneBranch,
  fromConversion,
  fromCall,
  fromField,
  fromEntry,
  mergedForOneCall,
  ownStateInQuery,
  stateInLocal,
  sharedInField,
  rowTakenApart,
];

export function* borrowedStateAsScratch(evidence: Evidence): Iterable<RuleReport> {
  for (const changes of groupBy(evidence.once(borrowedChanges), ({ routine }) => routine.node.start).values()) {
    for (const found of changes) {
      const loan = isCandidate(evidence, found) ? loanOf(evidence, found) : null;
      const { routine, change, node } = found;
      // A record's callback is there to change the record.
      if (!loan || (change.path.root === "self" && "nameSpan" in routine.node && isCallback(evidence, routine.node)))
        continue;
      const call = callAt(node);
      const isItsReceiver = !change.via && call !== null && change.name.startsWith(call.name);
      const receiver = isItsReceiver ? call.receiver : null;
      const object = receiver ? evidence.quote(receiver) : quotedPath(change.path);
      yield {
        severity: "information",
        span: node,
        changedAt: lineOfChange(evidence, found),
        message: `${quotedRoutine(routine)} ${changeText(change, object)}, and ${loan.reason}.`,
        related: [...loan.related, ...stepsOfChange(evidence, found)],
        fixes: [],
      };
      break;
    }
  }
}

function isCandidate(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change } = found;
  const { route } = change;
  if (route.isChecked || route.copiedAt || routine.member?.name.endsWith("!")) return false;
  return !(change.isMemo && change.kind === "setsField") && !isUndone(evidence, found);
}

function loanOf(evidence: Evidence, found: BorrowedChange): Loan | null {
  for (const test of LOANS) {
    const loan = test(evidence, found);
    if (loan) return loan;
  }
  return null;
}
