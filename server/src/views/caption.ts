// The sentence or two under a picture: what its step did, printed, returned or raised.

import { soleObject, truthiness } from "../heap/value";
import { areSame } from "../heap/verdict";
import { moduleOf } from "../interpreter/state/ruby-module";
import type { If, Node } from "../syntax/tree";
import { isRaise, isWithin, partsAround } from "./ancestry";
import { birthClauses, changeClauses } from "./caption-changes";
import type { CaptionWords } from "./caption-words";
import { listed, withArticle } from "./describe";
import { printedBy } from "./output";
import { isLambda, isValueUsed, returnAt, returner } from "./results";
import type { StepError, StatementVisit } from "./steps";
import type { Activation } from "../interpreter/state/activation";

const MOST_PARAMETERS = 4;

export function captionOf(words: CaptionWords): string {
  const { statement, kind, error } = words.step;
  if (!statement)
    return sentences(entering(words), clauses(changeClauses(words, words.difference.now.frames.at(-1) ?? null)));
  if (error) return sentences(raising(words, statement, error), clauses(allChanges(words, true)));
  if (kind === "test") return sentences(testing(words, statement), clauses(allChanges(words, true)));
  return finishing(words, statement);
}

function sentences(...texts: readonly string[]): string {
  const told = texts.filter((text) => text !== "");
  return told.map((text) => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`).join(" ");
}

function clauses(texts: readonly string[]): string {
  return texts.join("; ");
}

/** What is plainly part of a new value, as a literal's strings are, and what an assignment has replaced, go without saying. */
function allChanges(words: CaptionWords, inFull: boolean): string[] {
  const changes = changeClauses(words, null);
  return changes.length > 0 && !inFull ? changes : [...changes, ...birthClauses(words)];
}

function entering(words: CaptionWords): string {
  const { recording, step, difference } = words;
  const { scope, method } = step.activation;
  const slots = difference.now.frames.at(-1)?.slots.filter(({ role }) => role === "variable") ?? [];
  const parameters = slots.map(({ label, value }) => `\`${label}\` is ${words.described(value)}`);
  const walk = recording.steps.walks.get(step.activation);
  const block = walk
    ? `\`${walk.call.name}\` walks ${words.described(walk.collection)} and runs the block`
    : `The ${blockWord(step.activation)} runs`;
  const subject = scope.kind === "block" ? block : `\`${method?.name ?? ""}\` is called`;
  return parameters.length > 0 ? `${subject}: ${listed(parameters, MOST_PARAMETERS)}` : subject;
}

function raising({ recording }: CaptionWords, statement: Node, { className, isSure }: StepError): string {
  return `\`${recording.opening(statement)}\` ${isSure ? "raises" : "may raise"} ${errorWords(className)}`;
}

export function errorWords(className: string | null): string {
  return className === null ? "an error" : withArticle(className);
}

function testing(words: CaptionWords, test: Node): string {
  const { recording, step } = words;
  const code = `\`${recording.quote(test)}\``;
  const parent = partsAround(recording.program, test).at(-2);
  if (!step.value) return code;
  if (parent?.kind === "case" || parent?.kind === "caseIn") return `${code} is ${words.described(step.value)}`;
  const holds = truthiness(step.value);
  if (holds === "maybe") return `${code} may be true or false, so both ways are followed`;
  const described = words.described(step.value);
  const verdict = holds === "yes" ? "true" : "false";
  return described === `\`${verdict}\``
    ? `${code} is ${verdict}`
    : `${code} is ${described}, which counts as ${verdict}`;
}

function finishing(words: CaptionWords, statement: Node): string {
  const { recording, step } = words;
  const opening = `\`${recording.opening(statement)}\``;
  const previous = step.run.steps[step.index - 1];
  const hasSteps =
    !!previous && previous.time > (step.visit?.before.time ?? step.time) && step.visit?.node === statement;
  const isLong = recording.lines.lineOf(statement.start) < recording.lines.lineOf(statement.end);
  const isBody = statement.kind === "class" || statement.kind === "module";
  const isEnd = isBody || (isLong && hasSteps && statement.kind !== "assign" && isWithin(previous.span, statement));
  const returned = returnAt(recording, step);
  const name = returned?.from.scope.kind === "method" ? `\`${returned.from.method?.name ?? ""}\`` : null;

  const changes = changeClauses(words, null);
  const printed = isEnd ? null : printedBy(recording, step, (value) => words.described(value).replaceAll("`", ""));
  const isTold = returned && (returned.isUsed || (name !== null && changes.length === 0 && !printed && !isEnd));
  const leavesBlock =
    returned && name !== null && returned.from !== step.activation
      ? "`return` in a block ends the method around it: "
      : "";
  const result = isTold
    ? `${leavesBlock}${name ?? `the ${blockWord(returned.from)}`} returns ${changes.length === 0 ? words.introduced(returned.value) : words.described(returned.value)}`
    : "";
  const births = hasSteps || (changes.length === 0 && result === "") ? birthClauses(words) : [];
  const end = isEnd ? `The end of ${opening}${step.visit?.hasAlternatives ? ", whichever way it went" : ""}` : "";
  const told = sentences(end, printed ? `${opening} ${printed}` : "", clauses([...changes, ...births]), result);
  return told === "" ? sentences(uneventful(words, statement, opening)) : told;
}

function leftByReturn(activation: Activation): string {
  const left = returner(activation);
  if (left.scope.kind === "block") return isDefinedMethod(left) ? "the method" : "only the lambda";
  return left.scope.kind === "method" ? "the method" : "the file";
}

function isDefinedMethod({ method, parent }: Activation): boolean {
  return parent !== null && method !== parent.method;
}

function blockWord(activation: Activation): string {
  return isLambda(activation) && !isDefinedMethod(activation) ? "lambda" : "block";
}

/** Nothing is marked in the picture. */
function uneventful(words: CaptionWords, statement: Node, opening: string): string {
  const { recording, step, difference } = words;
  if (statement.kind === "break") return `${opening} leaves the loop`;
  if (statement.kind === "next") return `${opening} goes on to the next pass`;
  if (statement.kind === "return") return `${opening} ends ${leftByReturn(step.activation)}`;
  if (statement.kind === "redo" || statement.kind === "retry") return `${opening} starts again`;
  const skipped = statement.kind === "if" && step.visit ? skipping(words, statement, step.visit) : null;
  if (skipped) return skipped;
  const bound = difference.events.findLast((it) => it.kind === "bound" && it.at === statement);
  if (bound?.kind === "bound") {
    const name = `\`${recording.quote(bound.variable)}\``;
    const module = moduleOf(soleObject(bound.value));
    if (module) return `${name} now names a ${module.isClass ? "class" : "module"}`;
    if (bound.previous && areSame(bound.previous, bound.value))
      return `${name} ${bound.value.objects.length > 0 ? "still refers to" : "is still"} ${words.described(bound.value)}`;
  }
  const given = step.value && isValueUsed(recording, statement, step.activation) ? words.described(step.value) : null;
  if (given && !given.includes("unknown"))
    return given === opening ? `The result is ${given}` : `${opening} gives ${given}`;
  if (difference.isDisturbed) return `${opening} runs code that is not followed, so what it changes is not known`;
  const appeared = [...difference.now.objects.keys()].filter((object) => !difference.before?.objects.has(object));
  return appeared.length > 0
    ? `${opening} brings ${words.signs(appeared)} into the picture`
    : `${opening} changes nothing in the picture`;
}

/** `a if b`, on the path where `a` does not run. A `return` that may run has had its own step. */
function skipping(
  { recording }: CaptionWords,
  { condition, whenTrue, whenFalse }: If,
  { guard }: StatementVisit,
): string | null {
  const body = whenTrue ?? whenFalse;
  if (!guard || !body) return null;
  let runsIf = whenTrue !== null;
  for (let test = condition; test.kind === "not"; test = test.operand) runsIf = !runsIf;
  const leaves = ["return", "next", "break"].includes(body.kind) || isRaise(body);
  const outcome = `\`${recording.quote(guard.test)}\` is ${String(!runsIf)}`;
  if (guard.holds === "maybe") return leaves ? `If ${outcome}, the code goes on` : null;
  return (guard.holds === "yes") === runsIf ? null : `${outcome}, so \`${recording.quote(body)}\` is skipped`;
}
