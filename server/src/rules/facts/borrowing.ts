// The changes that a file's methods make to objects which they did not make, and the signs that tell scratch work from
// a method's purpose. None of this needs a caller in sight.

import { classNamedAfter, isCommandName, isMeantToChange, isNamedLike } from "../../conventions";
import { REMOTE, SURE, type ChangeEffect } from "../../effects/data";
import { isElement, isNamedKey, pathText, type AccessPath } from "../../effects/paths";
import { effectsFor, type AnalysedRoutine, type ProjectEffects } from "../../effects/project-effects";
import { CORE_CLASSES } from "../../effects/surroundings";
import { stopIfAsked } from "../../interpreter/state/interruption";
import { factsOf, givesChangedReceiver, readsPart } from "../../models/method-facts";
import { lastPartOf } from "../../project/names";
import { forEachChild, type Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Local, Node, Span } from "../../syntax/tree";
import type { Related } from "../finding";
import type { Evidence } from "../rule";
import { runOf } from "./changes";
import { callAt, isLoopOrBlock, placementOf } from "./placement";
import { contextOf } from "./value-context";
import { isSameCode } from "./written";

/** What a change is for, going by the method that makes it. */
export type Manner =
  /** `options.delete(:key)`: an option is read by taking it out. */
  | "takesOption"
  /** `options[:key] ||= 1`, `reverse_merge!` */
  | "fillsDefault"
  /** `options[:key] = options[:key].to_sym` */
  | "writesBack"
  /** `options[:key] = 1`, `merge!` */
  | "setsOption"
  /** `map!`, `gsub!`, `sort!`, `compact!`: the twin without `!` would have given the same value. */
  | "transforms"
  /** `shift`, `pop` */
  | "consumes"
  /** `<<`, `concat` */
  | "appends"
  /** `table[key] = value`, `delete(key)`, `clear`, a writer */
  | "maintains";

export interface BorrowedChange {
  readonly routine: AnalysedRoutine;
  readonly change: ChangeEffect;
  /** The change itself, or the call that leads to it. */
  readonly node: Node;
  readonly manner: Manner;
}

export function effectsOf({ interpretation: { program, neighbours } }: Evidence): ProjectEffects {
  return effectsFor(program, neighbours, stopIfAsked);
}

/** The methods and lambdas of the file, except those that its top level runs: their real calls speak for them. */
export function uncalledRoutines(evidence: Evidence): AnalysedRoutine[] {
  const run = new Set<unknown>();
  for (const { method, activation } of evidence.interpretation.isScript ? evidence.followedCalls : []) {
    if (method.kind === "code" && runOf(activation).scope.kind === "program") run.add(method.def);
  }
  return effectsOf(evidence)
    .methods()
    .filter(({ node }) => !run.has(node));
}

export function borrowedChanges(evidence: Evidence): BorrowedChange[] {
  return evidence.once(uncalledRoutines).flatMap((routine) =>
    routine.effects.changes.flatMap((change) => {
      const isCandidate = change.doubt !== REMOTE && !change.name.startsWith("@") && !change.route.isRenewed;
      const node = isCandidate ? nodeAt(routine, change.at) : null;
      if (!node || isProjectsOwnMethod(evidence, change) || isStringsDelete(evidence, node)) return [];
      return { routine, change, node, manner: mannerOf(change) };
    }),
  );
}

/** `text = text.delete(SPACES)` keeps the new string, where a collection's `delete` would give what it removed. */
function isStringsDelete(evidence: Evidence, node: Node): boolean {
  if (node.kind !== "call" || node.name !== "delete" || !node.receiver || node.args[0]?.kind === "symbol") return false;
  const context = contextOf(placementOf(evidence), node);
  return context.kind === "assigned" && isSameCode(context.assignment.target, node.receiver);
}

/** `template.encode!` is no string's method where the project has a `Template` that defines it. */
function isProjectsOwnMethod(evidence: Evidence, { path, name }: ChangeEffect): boolean {
  const holder = path.steps.at(-1) ?? path.name;
  if (isElement(holder) || isNamedLike("hash", holder)) return false;
  const className = classNamedAfter(holder.replace(/^\./, ""));
  return effectsOf(evidence).ask((all) =>
    all.definers(name).some(({ owner }) => lastPartOf(owner.name) === className && !CORE_CLASSES.has(className)),
  );
}

/** "" for a block. */
export function nameOf({ member, node }: AnalysedRoutine): string {
  return "nameSpan" in node ? node.name : (member?.name.replace(/^\*$/, "") ?? "");
}

/** The outermost expression with this span, which counts from the routine's start. */
export function nodeAt({ node: { body, start } }: AnalysedRoutine, at: Span): Node | null {
  const span = { start: start + at.start, end: start + at.end };
  const pending: Part[] = [body];
  for (const part of pending) {
    if (part.start === span.start && part.end === span.end && part.kind !== "sequence" && part.kind !== "block")
      return part;
    forEachChild(part, (child) => encloses(child, span) && pending.push(child));
  }
  return null;
}

function mannerOf({ kind, name, key, isMemo, inputs, path }: ChangeEffect): Manner {
  if (kind === "setsField" || name === "clear" || name === "replace") return "maintains";
  if (name === "delete") return isNamedKey(key) ? "takesOption" : "maintains";
  if (name === "extract!" || name === "except!") return "takesOption";
  if (name === "shift" || name === "pop" || name === "slice!" || name === "delete_at") return "consumes";
  if (kind === "stores") {
    const source = path.root === "parameter" ? path.name : (path.steps[0] ?? "");
    if (isMemo) return isNamedKey(key) ? "fillsDefault" : "maintains";
    return inputs.includes(source) ? "writesBack" : isNamedKey(key) ? "setsOption" : "maintains";
  }
  if (kind !== "adds") return name === "extract_options!" ? "consumes" : "transforms";
  if (factsOf(name)?.takesDefaults) return "fillsDefault";
  return /merge!$|^update$/.test(name) ? "setsOption" : "appends";
}

/** The local through which the line reaches the object: `list` in `list[0] << 1`, or in `tidy(list)`. */
export function localChanged({ node, change }: BorrowedChange): Local | null {
  const call = callAt(node);
  const isItsArgument = change.via !== null && call?.kind === "call" && (call.receiver?.kind ?? "self") === "self";
  let part = isItsArgument ? call.args.find(({ kind }) => kind === "local") : call?.receiver;
  while (part?.kind === "call") part = part.receiver;
  return part?.kind === "local" ? part.local : null;
}

/** The local that the change is called on: `list` in `list << 1`. */
export function localReceiver({ node }: BorrowedChange): Local | null {
  const receiver = callAt(node)?.receiver;
  return receiver?.kind === "local" ? receiver.local : null;
}

/** The object loses something that it held. */
export function isLoss(manner: Manner): boolean {
  return manner === "transforms" || manner === "consumes" || manner === "takesOption";
}

/** What goes into the object comes from one of the routine's parameters. */
export function putsInArgument({ routine, change }: BorrowedChange): boolean {
  return change.inputs.some((input) => routine.effects.parameters.some(({ name }) => name === input));
}

/** `uri = relative ? URI.parse(text) : path`: on the other branch, the same local gets what a call has computed. */
export function isOwnOnOtherPaths(evidence: Evidence, found: BorrowedChange): boolean {
  const local = localReceiver(found);
  const [choice, other] = local?.role === "variable" ? evidence.flows.sourcesOf(local) : [];
  if (choice?.value.kind !== "if" || choice.picked || other) return false;
  const isComputed = (branch: Node | null): boolean => {
    const result = branch?.kind === "sequence" ? branch.statements.at(-1) : branch;
    return (
      result?.kind === "call" &&
      result.receiver !== null &&
      (result.args.length > 0 || result.name === "new") &&
      !readsPart(result.name)
    );
  };
  return isComputed(choice.value.whenTrue) !== isComputed(choice.value.whenFalse);
}

/** The method goes on to compute with what it has changed, which it could as well do with a copy. */
export function isComputedWith(evidence: Evidence, found: BorrowedChange): boolean {
  const { node, routine } = found;
  if (node.kind === "call" && isValueTaken(evidence, node, routine)) return true;
  return laterReadsOf(evidence, found).some((read) => isReadForItsValue(evidence, read, routine));
}

/** Where the local that the line changes is read after the change, or in the next pass of a loop. */
export function laterReadsOf(evidence: Evidence, found: BorrowedChange): Node[] {
  const { node, routine } = found;
  const placement = placementOf(evidence);
  const local = localChanged(found);
  const loop = placement.ancestorsOf(node).find((it) => isLoopOrBlock(it) && it !== routine.node);
  const from = loop && local && !encloses(loop, local.declaration) ? loop.start : node.end;
  return (local?.reads ?? []).flatMap(
    (read) => (read.start >= from && !encloses(node, read) && placement.nodeAt(read)) || [],
  );
}

/** Something takes the expression's value. A command's last statement gives one only by the way. */
export function isValueTaken(evidence: Evidence, node: Node, routine: AnalysedRoutine): boolean {
  const context = contextOf(placementOf(evidence), node);
  if (context.kind === "receiver" && givesChangedReceiver(context.call.name))
    return isValueTaken(evidence, context.call, routine);
  if (context.kind === "returned") {
    const { mutates, returns } = (node.kind === "call" && factsOf(node.name)) || {};
    return node.kind === "call" && mutates !== "adds" && returns !== "receiverOrNil" && !isCommandRoutine(routine);
  }
  return context.kind !== "discarded";
}

function isReadForItsValue(evidence: Evidence, node: Node, routine: AnalysedRoutine): boolean {
  const placement = placementOf(evidence);
  const context = contextOf(placement, node);
  if (context.kind === "returned") return !isCommandRoutine(routine);
  const parent = placement.parentOf(node);
  const isChangedAgain = routine.effects.changes.some(
    ({ at, via }) =>
      !via && parent !== null && callAt(parent)?.receiver === node && routine.node.start + at.start === parent.start,
  );
  return !isChangedAgain && context.kind !== "tested" && context.kind !== "discarded";
}

export function isCommandRoutine(routine: AnalysedRoutine): boolean {
  return isCommandName(nameOf(routine)) || isNamedLike("hook", nameOf(routine));
}

const UNDONE_BY: Readonly<Record<string, readonly string[]>> = {
  "<<": ["pop", "delete"],
  push: ["pop"],
  unshift: ["shift"],
  pop: ["push", "<<"],
  shift: ["unshift"],
  add: ["delete"],
  force_encoding: ["force_encoding"],
};

/** Code that is there to put things back: an `ensure`, a `teardown`, or the block of an `after`. */
export function isCleanUp(evidence: Evidence, place: Span): boolean {
  const cleansUp = (part: Part): boolean =>
    part.kind === "begin"
      ? part.ensure !== null && encloses(part.ensure, place)
      : (part.kind === "def" || (part.kind === "call" && !part.receiver && part.block !== null)) &&
        isNamedLike("cleansUp", part.name);
  return placementOf(evidence).ancestorsOf(place).some(cleansUp);
}

/** A push that is popped again, or a value that an `ensure` puts back. */
export function isUndone(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change } = found;
  const text = pathText(change.path);
  const isPutBack = (node: Node | null): boolean => node !== null && isCleanUp(evidence, node);
  return routine.effects.changes.some((other) => {
    if (pathText(other.path) !== text) return false;
    const undoes =
      other !== change && other.at.start !== change.at.start && UNDONE_BY[change.name]?.includes(other.name) === true;
    const isReencoded = change.name === "force_encoding" && other.inputs.length === 0 && change.inputs.length === 0;
    return (undoes && !isReencoded) || isPutBack(nodeAt(routine, other.at));
  });
}

/** Only a string has the method, so the object is no record and no tree. */
export function isTextEdit({ kind, name }: ChangeEffect): boolean {
  const facts = factsOf(name);
  return (
    kind === "rewrites" && facts?.yields === "other" && !facts.holds && !/_keys!$|^flatten!$|^to_options!$/.test(name)
  );
}

/** An edit, or `<<` with a string literal. */
export function changesText({ change, node, manner }: BorrowedChange): boolean {
  return isTextEdit(change) || (manner === "appends" && !change.via && callAt(node)?.args[0]?.kind === "string");
}

/** `name = row["name"]; name << " (old)"; show(name)` takes the entry's string for the method's own. */
export function isTextOfEntry(evidence: Evidence, found: BorrowedChange): boolean {
  const { change, node } = found;
  const step = change.path.steps.at(-1) ?? null;
  const receiver = callAt(node)?.receiver;
  if (!isNamedKey(step) || change.via || change.route.isMemo || receiver?.kind !== "local" || !changesText(found))
    return false;
  return !isMeantToChange(step ?? "") && !isMeantToChange(receiver.local.name) && isComputedWith(evidence, found);
}

/** "removes `:depot` from `options`", with "may" where the class is a guess or the line has a copy on other paths. */
export function changeText(change: ChangeEffect, object: string): string {
  const { kind, key, name, doubt, isSole, isMemo } = change;
  const named = isNamedKey(key) || kind === "setsField" ? `\`${key?.replace(/^[[.]|\]$/g, "") ?? ""}\`` : null;
  const [verb, rest] = {
    removes: ["remove", named ? `${named} from` : "from"],
    adds: ["add", "to"],
    stores: named ? ["set", `${named} in`] : ["write", "into"],
    setsField: ["set", `${named ?? "an attribute"} of`],
    reorders: ["reorder", ""],
    rewrites: ["rewrite", ""],
    configures: ["change", ""],
  }[kind] as [string, string];
  const isSure = doubt === SURE && isSole && !isMemo;
  const how = kind === "stores" || kind === "setsField" || named ? "" : ` with \`${name}\``;
  return `${isSure ? `${verb}s` : `may ${verb}`} ${rest && `${rest} `}${object}${how}`;
}

export function quotedPath(path: AccessPath): string {
  return `\`${pathText(path).replaceAll("`", "'")}\``;
}

export function quotedRoutine(routine: AnalysedRoutine): string {
  return nameOf(routine) === "" ? "This block" : `\`${nameOf(routine)}\``;
}

export function relatedAt(evidence: Evidence, routine: AnalysedRoutine, at: Span, message: string): Related {
  return { ...effectsOf(evidence).placeOf(routine, at), message };
}

/** The same for all the calls that lead to one line's change. */
export function originOf(evidence: Evidence, { routine, change }: Pick<BorrowedChange, "routine" | "change">): string {
  const last = effectsOf(evidence).stepsTo(routine, change).at(-1);
  return JSON.stringify([last?.routine.id, last?.at]);
}

/** The line that makes the change in the end, if it lies in this file. */
export function lineOfChange(evidence: Evidence, { routine, change }: BorrowedChange): Span | undefined {
  const project = effectsOf(evidence);
  const last = project.stepsTo(routine, change).at(-1);
  return last?.routine.id.path === project.own.path ? project.placeOf(last.routine, last.at).span : undefined;
}

/** Where a callee makes the change: the calls on the way, and the line itself. */
export function stepsOfChange(
  evidence: Evidence,
  { routine, change }: Pick<BorrowedChange, "routine" | "change">,
): Related[] {
  return effectsOf(evidence)
    .stepsTo(routine, change)
    .slice(1)
    .map(({ routine: inner, at, callee }) =>
      relatedAt(evidence, inner, at, callee ? `Handed on to ${quotedRoutine(callee)} here` : "The change is made here"),
    );
}
