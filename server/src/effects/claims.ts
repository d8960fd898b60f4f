// What can be said of a method to a user, from its effects. "Leaves" is a promise, as `same` is.

import { isOfEveryObject } from "../models/method-facts";
import type { SelfType } from "../project/hierarchy";
import { LIKELY, reachedFrom, REMOTE, SURE, type BorrowedObject, type ChangeEffect, type Effects } from "./data";
import { isProcessWide, pathText, type AccessPath } from "./paths";
import type { AnalysedRoutine, ProjectEffects } from "./project-effects";

export interface ParameterClaim {
  readonly name: string;
  /** `changes` is of the object or of something inside it, on some path, here or in a callee. */
  readonly effect: "changes" | "leaves" | "unknown";
  /** False where every change rests on a guess at a class, so that a sentence must say "may". */
  readonly isSure: boolean;
  readonly changes: readonly ChangeEffect[];
  /** Where the object itself is stored: `@last`, `@rows[…]`, `Desk::SEEN[…]`. */
  readonly keptIn: readonly string[];
}

export type ResultClaim =
  | { readonly kind: "new" | "unknown" }
  | { readonly kind: "same" | "shallowCopy"; readonly of: string; readonly path: AccessPath };

export interface MethodClaims {
  readonly parameters: readonly ParameterClaim[];
  /** The state of `self` and of the process that it changes or assigns: `@count`, `Desk::SEEN`. */
  readonly changes: readonly string[];
  /** Each is what it returns on some path. With none it gives only numbers, symbols, true, false or nil. */
  readonly returns: readonly ResultClaim[];
}

export function claimsOf(project: ProjectEffects, routine: AnalysedRoutine): MethodClaims {
  const { parameters, changes, keeps } = routine.effects;
  const changed = changes.filter((it) => isTold(it) && (it.path.root === "self" || isProcessWide(it.path)));
  const assigned = keeps.filter(({ holder, isMemo }) => holder === null && !isMemo).map(({ place }) => place.name);
  return {
    parameters: parameters.map(({ name }) => parameterClaim(project, routine, name)),
    changes: [...new Set([...changed.map(stateName), ...assigned])],
    returns: routine.member?.name === "initialize" ? [] : resultClaims(routine.effects),
  };
}

/** A memo changes nothing that anybody can see, and what an unknown reader gives may be a copy. */
function isTold({ doubt, isMemo, kind, route }: ChangeEffect): boolean {
  return doubt !== REMOTE && !(isMemo && kind === "setsField") && !route.isGuessed;
}

function stateName({ path, kind, name }: ChangeEffect): string {
  const [first = kind === "setsField" && name.startsWith("@") ? name : null] = path.steps;
  const isNamed = first !== null && (first.startsWith("@") || (path.root === "self" && first.startsWith(".")));
  return pathText({ ...path, steps: isNamed ? [first] : [] });
}

export function parameterClaim(project: ProjectEffects, { effects }: AnalysedRoutine, name: string): ParameterClaim {
  const isIts = (path: AccessPath): boolean => path.root === "parameter" && path.name === name;
  const all = effects.changes.filter(({ path }) => isIts(path));
  const changes = all.filter(isTold);
  const isKept = ({ path, doubt }: BorrowedObject): boolean => isIts(path) && path.steps.length === 0 && doubt === SURE;
  const places = effects.keeps.filter(({ value, doubt }) => doubt === SURE && value.borrowed.some(isKept));
  const keptIn = [...new Set(places.map(({ place }) => pathText(place)))];
  const isSure = changes.some(({ doubt }) => doubt === SURE);
  if (changes.length > 0) return { name, effect: "changes", isSure, changes, keptIn };
  const isExposed =
    all.length > 0 ||
    effects.handsToUnseen.some(isIts) ||
    (effects.yields ?? []).some((outcome) => reachedFrom(outcome).some(({ path }) => isIts(path))) ||
    mayBeWrittenByOwnClass(
      project,
      effects.trusts.flatMap(([parameter, method]) => (parameter === name ? method : [])),
    );
  return { name, effect: isExposed ? "unknown" : "leaves", isSure: true, changes, keptIn };
}

/** The argument may be of a class of the project whose `each` or `[]` changes it, and which has its other methods too. */
function mayBeWrittenByOwnClass(project: ProjectEffects, methods: readonly string[]): boolean {
  return project.ask((all) => {
    const mayAnswer = (type: SelfType, name: string): boolean =>
      isOfEveryObject(name) ||
      all.lineageOf(type).outside.length > 0 ||
      all.lookUp(type, name).overrides?.length !== 0 ||
      all.inherited(type, name).length > 0;
    const writers = methods.flatMap((name) => all.definers(name)).filter(({ member }) => member.writes);
    return writers.some(({ owner }) => methods.every((name) => mayAnswer(owner, name)));
  });
}

function resultClaims({ parameters, returns: { borrowed, made, isUnknown } }: Effects): ResultClaim[] {
  // The array of `*args` is made for the call, so both it and its copies are new.
  const isCollected = ({ root, name, steps }: AccessPath): boolean =>
    root === "parameter" &&
    steps.length === 0 &&
    parameters.some((it) => it.name === name && (it.kind === "rest" || it.kind === "keywordRest"));
  const about = (kind: "same" | "shallowCopy", { path, doubt, route }: BorrowedObject): ResultClaim => {
    const isConverted = doubt === LIKELY && route.convertedBy !== undefined && !route.isGuessed;
    const isKnown =
      (doubt === SURE || isConverted) && path.root !== "rescued" && path.root !== "yield" && path.root !== "block";
    return isKnown ? { kind, of: pathText(path), path } : { kind: "unknown" };
  };
  const claims: ResultClaim[] = [
    ...borrowed.map((it) => about("same", it)),
    ...made.flatMap(({ copyOf: [original] }) =>
      original?.doubt === SURE && !isCollected(original.path)
        ? about("shallowCopy", original)
        : { kind: "new" as const },
    ),
    ...(isUnknown ? [{ kind: "unknown" as const }] : []),
  ];
  return [...new Map(claims.map((it) => ["of" in it ? `${it.kind} ${it.of}` : it.kind, it])).values()];
}
