// Commas bind tighter than a second `=`, and one value is never dealt out to several names.

import type { Argument, Assign, Destructure, Node } from "../../syntax/tree";
import type { Fix } from "../finding";
import { isArrayUsed } from "../fixes/accidental-array";
import { hasRoomBeside, opensHeredoc, statementBreak, suggestion, textBefore } from "../fixes/edits";
import { isRepeatable } from "../fixes/new-object";
import type { Evidence, Rule, RuleReport } from "../rule";

export const surprisingAssignment: Rule = {
  name: "surprising-assignment",
  *check(evidence) {
    if (evidence.interpretation.program.errors.length > 0) return;
    for (const assignment of evidence.flows.assignments) {
      const { target } = assignment;
      const report =
        target.kind === "destructure"
          ? tooFewValues(evidence, assignment, target)
          : accidentalArray(evidence, assignment);
      if (report) yield report;
    }
  },
};

function listed(value: Node): readonly Argument[] | null {
  return value.kind === "array" && !value.bracketed ? value.elements : null;
}

function isAssignment({ kind }: Argument): boolean {
  return kind === "assign" || kind === "operatorAssign";
}

/** `@a = a, @b = b` is `@a = [a, (@b = b)]`. Whoever writes the parentheses means that. */
function accidentalArray(evidence: Evidence, assignment: Assign): RuleReport | null {
  const elements = listed(assignment.value);
  if (!elements) return null;
  const commas = elements.slice(1).flatMap((element, index) => {
    const span = { start: elements[index]?.end ?? element.start, end: element.start };
    return isAssignment(element) && !evidence.source(span).includes("(") ? [span] : [];
  });
  const [first] = elements;
  if (!first || commas.length === 0) return null;
  const target = evidence.quote(assignment.target);
  const message = `The comma makes an array of everything after the first \`=\`, so ${target} gets that array rather than ${evidence.quote(first)}.`;
  const isStatement =
    hasRoomBeside(evidence, assignment) &&
    !opensHeredoc(evidence, assignment) &&
    !isArrayUsed(evidence, assignment, first);
  const edits = commas.map((span) => {
    const gap = evidence.source(span);
    return {
      span,
      text: gap.includes("\n") ? gap.replace(",", "").replaceAll("\r", "") : statementBreak(evidence, assignment),
    };
  });
  const fixes =
    isStatement &&
    commas.length === elements.length - 1 &&
    !commas.some((it) => evidence.source(it).trimStart().startsWith(")"))
      ? suggestion("Make them separate assignments", edits)
      : [];
  return { severity: "warning", span: assignment, message, related: [], fixes };
}

function tooFewValues(evidence: Evidence, assignment: Assign, target: Destructure): RuleReport | null {
  const { value } = assignment;
  const elements = listed(value);
  const count = elements ? elements.length : isLoneValue(value) ? 1 : null;
  if (count === null || target.rest || elements?.some(({ kind }) => kind === "splat")) return null;
  const isEmptyArray = value.kind === "array" && value.elements.length === 0;
  const starved = target.before.slice(isEmptyArray ? 0 : count);
  if (starved.length === 0 || target.before.length < 2) return null;
  const names = starved.map((name) => evidence.quote(name)).join(" and ");
  const cause = isEmptyArray
    ? "The empty array is dealt out among the names"
    : `There ${count === 1 ? "is one value" : `are ${count} values`} for ${target.before.length} names`;
  const message = `${cause}, so ${names} ${starved.length === 1 ? "becomes" : "become"} nil.`;
  // A long tail of names is a way to declare them all.
  const severity =
    value.kind === "false" || (elements && starved.length > 1) ? "hint" : elements ? "information" : "warning";
  return {
    severity,
    span: assignment,
    message,
    related: [],
    fixes: elements ? [] : valueForEach(evidence, value, target),
  };
}

/** It is surely no array with something to deal out. `a, b = nil` is an idiom, and does what it seems to. */
function isLoneValue(value: Node): boolean {
  if (value.kind === "array") return value.elements.length === 0;
  if (value.kind !== "call") return ["number", "string", "symbol", "hash", "true", "false"].includes(value.kind);
  const klass = value.receiver?.kind === "constant" ? value.receiver.name : "";
  return value.name === "new" && ["Hash", "String", "Set"].includes(klass);
}

function valueForEach(evidence: Evidence, value: Node, { before }: Destructure): Fix[] {
  const source = evidence.source(value);
  const isBare =
    textBefore(evidence, value).trimEnd().endsWith("=") && before.every(({ kind }) => kind !== "destructure");
  // The value is worked out once for each name, and what it takes from a variable would be shared.
  if (!isBare || opensHeredoc(evidence, value) || !isRepeatable(value, ({ kind }) => kind === "constant")) return [];
  const edits = [{ span: value, text: before.map(() => source).join(", ") }];
  return [{ title: "Give each name a value of its own", certain: false, edits }];
}
