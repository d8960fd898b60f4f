// Runs every rule over one file, and keeps one finding for each fault.

import { interpret, type Interpretation } from "../interpreter/interpret";
import type { Mutation } from "../interpreter/state/events";
import { stopIfAsked } from "../interpreter/state/interruption";
import type { Neighbours } from "../project/neighbours";
import { encloses } from "../syntax/spans";
import type { Program, Span } from "../syntax/tree";
import { inOwnFile } from "./across-files";
import { aliasedMutation } from "./checks/aliased-mutation";
import { argumentMutation } from "./checks/argument-mutation";
import { keptArgumentsAsScratch } from "./checks/argument-mutation/kept-argument";
import { handoversInLoops } from "./checks/argument-mutation/repeated-handover";
import { argumentsAsScratch } from "./checks/argument-mutation/scratch";
import { bangReturnsNil } from "./checks/bang-returns-nil";
import { certainError } from "./checks/certain-error";
import { copiesSharingState } from "./checks/copy-shares-state";
import { discardedResult } from "./checks/discarded-result";
import { droppedCopies } from "./checks/discarded-result/dropped-copy";
import { frozenMutation } from "./checks/frozen-mutation";
import { lostAssignment } from "./checks/lost-assignment";
import { mutatedHashKey } from "./checks/mutated-hash-key";
import { mutationDuringIteration } from "./checks/mutation-during-iteration";
import { pastedText } from "./checks/pasted-text";
import { RULES_ON_RAILS } from "./checks/rails";
import { repeatedElement } from "./checks/repeated-element";
import { requestStateLeaks } from "./checks/request-state-leak";
import { shallowCopyMutation } from "./checks/shallow-copy-mutation";
import { changesInsideCopies } from "./checks/shallow-copy-mutation/borrowed-original";
import { sharedHashDefault } from "./checks/shared-hash-default";
import { sharedLoopVariable } from "./checks/shared-loop-variable";
import { sharedStateMutation } from "./checks/shared-state-mutation";
import { borrowedStateAsScratch } from "./checks/shared-state-mutation/borrowed-state";
import { changedClassDefaults } from "./checks/shared-state-mutation/class-default";
import { defaultsHandedOut } from "./checks/shared-state-mutation/declared-default";
import { defaultsSharedByInstances } from "./checks/shared-state-mutation/default-constant";
import { stateSharedWithSubclasses } from "./checks/shared-state-mutation/inherited-state";
import { surprisingAssignment } from "./checks/surprising-assignment";
import { testStateLeaks } from "./checks/test-state-leak";
import { unstoredHashDefault } from "./checks/unstored-hash-default";
import { variableOutOfScope } from "./checks/variable-out-of-scope";
import type { Finding, Severity } from "./finding";
import { offeredFixes } from "./fixes/offer";
import { Evidence, type Rule, type RuleReport } from "./rule";

/** Where several explain one change equally severely, the first is the most telling. */
const RULES: readonly Rule[] = [
  sharedHashDefault,
  unstoredHashDefault,
  repeatedElement,
  shallowCopyMutation,
  aliasedMutation,
  sharedStateMutation,
  argumentMutation,
  frozenMutation,
  lostAssignment,
  discardedResult,
  bangReturnsNil,
  mutationDuringIteration,
  mutatedHashKey,
  sharedLoopVariable,
  variableOutOfScope,
  surprisingAssignment,
  certainError,
  pastedText,
];

/** These read each method's effects, and so need no caller in sight. A finding of the rules above tells more. */
const RULES_ON_EFFECTS: readonly Rule[] = [
  { name: "copy-shares-state", check: copiesSharingState },
  { name: "argument-mutation", check: handoversInLoops },
  { name: "shallow-copy-mutation", check: changesInsideCopies },
  { name: "argument-mutation", check: argumentsAsScratch },
  { name: "argument-mutation", check: keptArgumentsAsScratch },
  { name: "shared-state-mutation", check: changedClassDefaults },
  { name: "shared-state-mutation", check: borrowedStateAsScratch },
  { name: "shared-state-mutation", check: defaultsHandedOut },
  { name: "shared-state-mutation", check: defaultsSharedByInstances },
  { name: "shared-state-mutation", check: stateSharedWithSubclasses },
  { name: "discarded-result", check: droppedCopies },
];

/** These read effects too, and say who sees the change, which tells more than any other rule does. */
const RULES_ON_LIFETIMES: readonly Rule[] = [
  { name: "request-state-leak", check: requestStateLeaks },
  { name: "test-state-leak", check: testStateLeaks },
];

const WEIGHT: Record<Severity, number> = { hint: 0, information: 1, warning: 2, error: 3 };

type Candidate = RuleReport & { readonly rule: string; readonly isFromEffects?: true };

/** Evaluates as much of a file, and of its neighbours, as its findings need. */
export function investigate(program: Program, neighbours: Neighbours | null): Interpretation {
  return interpret(program, null, null, neighbours);
}

export function check(interpretation: Interpretation): Finding[] {
  const found = new Map<Program, readonly Finding[]>();
  return findingsOf(interpretation, (span) => {
    const program = interpretation.sources.programAt(span);
    const neighbours = found.has(program) ? null : interpretation.neighbours?.seenFrom(program);
    if (neighbours)
      found.set(
        program,
        findingsOf(investigate(program, neighbours), () => false),
      );
    const isAt = (place: { readonly span: Span }): boolean => !("elsewhere" in place) && encloses(span, place.span);
    return found.get(program)?.some((it) => it.severity !== "hint" && [it, ...it.related].some(isAt)) ?? true;
  });
}

function findingsOf(interpretation: Interpretation, isReportedThere: (span: Span) => boolean): Finding[] {
  const evidence = new Evidence(interpretation);
  const fromEffects = (rules: readonly Rule[]): Candidate[] =>
    rules.flatMap((rule) => [...rule.check(evidence)].map((it) => ({ ...it, rule: rule.name, isFromEffects: true })));
  const candidates = fromEffects([...RULES_ON_LIFETIMES, ...RULES_ON_RAILS]);
  for (const rule of RULES) {
    stopIfAsked();
    for (const report of rule.check(evidence)) {
      const candidate = inOwnFile(evidence, { ...report, rule: rule.name }, isReportedThere);
      if (candidate) candidates.push(candidate);
    }
  }
  candidates.push(...fromEffects(RULES_ON_EFFECTS));
  const { guesses } = interpretation.program;
  // Where a statement's ending was guessed, only what broke it can be told.
  const isSound = ({ rule, span }: Candidate): boolean =>
    rule === pastedText.name || !guesses.some((guess) => encloses(guess, span));
  return mostTelling(candidates.filter(isSound))
    .map((report) => {
      const { rule, severity, span, message, related } = report;
      const fixes = rule === pastedText.name ? report.fixes : offeredFixes(evidence, report);
      return { rule, severity, span: { start: span.start, end: span.end }, message, related, fixes };
    })
    .sort((a, b) => a.span.start - b.span.start);
}

function mostTelling(candidates: readonly Candidate[]): Candidate[] {
  const places = new Set<string>();
  const causes = new Set<Mutation>();
  const explained = new Set<number>();
  const told: Span[] = [];
  return candidates
    .toSorted((a, b) => WEIGHT[b.severity] - WEIGHT[a.severity])
    .filter(({ rule, severity, span, cause, movedFrom, isFromEffects, changedAt }) => {
      const isExplained = (it: Span): boolean => explained.has(it.start) || told.some((other) => encloses(it, other));
      if (isFromEffects && [span, changedAt ?? span].some(isExplained)) return false;
      const taken = [span.start, movedFrom ?? span.start].map(
        (at) => `${cause || isFromEffects ? "change" : rule} ${at}`,
      );
      if (cause && (causes.has(cause) || (severity === "hint" && explained.has(cause.at.start)))) return false;
      if (cause) causes.add(cause);
      if (taken.some((place) => places.has(place))) return false;
      for (const place of taken) places.add(place);
      if (!isFromEffects) told.push(span);
      for (const { start } of [span, cause?.at ?? changedAt ?? span]) explained.add(start);
      return true;
    });
}
