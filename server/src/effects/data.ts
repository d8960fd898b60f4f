// What a method does to the objects that it can reach, as plain data. Spans count from the start of the method, so
// that an edit elsewhere in its file leaves its effects as they are.

import type { MutationKind } from "../models/method-facts";
import type { SelfType } from "../project/hierarchy";
import type { Span } from "../syntax/tree";
import type { AccessPath } from "./paths";

/**
 * `SURE` happens on some path. `LIKELY` rests on a guess at a class or a reader, and is told with "may". `REMOTE` is
 * never told: it only keeps us from promising that an argument is left alone.
 */
export type Doubt = typeof SURE | typeof LIKELY | typeof REMOTE;
export const SURE = 0;
export const LIKELY = 1;
export const REMOTE = 2;

export function greaterDoubt(a: Doubt, b: Doubt): Doubt {
  return a > b ? a : b;
}

export interface RoutineId {
  readonly path: string;
  /** Its position among the file's routines. */
  readonly routine: number;
}

/** How a method came by a borrowed object. */
export interface Route {
  /** It was read out of a shallow copy that was made here. */
  readonly copiedAt?: Span;
  /** The last call that handed it back. */
  readonly givenBy?: { readonly name: string; readonly at: Span; readonly callee: RoutineId | null };
  /** It is, or lies in, the value of a `||=`. */
  readonly isMemo?: true;
  /** A callee has just made it and put it there. */
  readonly isRenewed?: true;
  /** The method has asked whether it is frozen, and so knows that it may be changing somebody's object. */
  readonly isChecked?: true | undefined;
  /** It came through `to_s`, `Array()` or the like, which give the object itself only if it has the right class. */
  readonly convertedBy?: string | undefined;
  /** It is the result of a reader that the project does not define, which may as well have made it. */
  readonly isGuessed?: true;
}

export interface ChangeEffect {
  readonly path: AccessPath;
  readonly kind: MutationKind;
  /** The method that makes the change in the end, or the `@field` that is assigned. */
  readonly name: string;
  /** The key or attribute that it concerns, as a step. */
  readonly key: string | null;
  readonly at: Span;
  readonly doubt: Doubt;
  /** It is made on every path that returns. */
  readonly always: boolean;
  /** Where a callee makes it: that method, and the change's position among its own. */
  readonly via: { readonly callee: RoutineId; readonly index: number; readonly depth: number } | null;
  readonly route: Route;
  /** The line has no other object to change. */
  readonly isSole: boolean;
  /** On another path, the same line changes an object of the method's own. */
  readonly isPartlyCopied: boolean;
  /** It is made by `||=`. */
  readonly isMemo: boolean;
  /** It lies in a Proc, which may run later or never. */
  readonly isDeferred: boolean;
  /** What the new contents, and their key, are computed from. */
  readonly inputs: Inputs;
  readonly keyInputs: Inputs;
}

/** Parameters by name, `@fields` of `self`, and `.methods` of `self` that give a request's data. */
export type Inputs = readonly string[];

export interface BorrowedObject {
  readonly path: AccessPath;
  readonly doubt: Doubt;
  readonly type: SelfType | null;
  readonly route: Route;
}

export interface MadeObject {
  readonly type: SelfType | null;
  /** It holds what these hold. */
  readonly copyOf: readonly BorrowedObject[];
  readonly slots: readonly { readonly step: string; readonly value: Outcome; readonly hides: boolean }[];
}

/** The objects that a result, or a stored value, may be. With none of the three it is a number, a symbol or nil. */
export interface Outcome {
  readonly borrowed: readonly BorrowedObject[];
  readonly made: readonly MadeObject[];
  readonly isUnknown: boolean;
  readonly inputs: Inputs;
}

/** The borrowed objects that it may be, or hold at any depth. */
export function reachedFrom({ borrowed, made }: Outcome): BorrowedObject[] {
  return [
    ...borrowed,
    ...made.flatMap(({ copyOf, slots }) => [...copyOf, ...slots.flatMap(({ value }) => reachedFrom(value))]),
  ];
}

/** An object is put where it outlives the call. */
export interface KeepEffect {
  /** Null where the step is itself a constant, a class variable or a global, given as `root`. */
  readonly holder: AccessPath | null;
  readonly step: string;
  /** The holder and the step together. */
  readonly place: AccessPath;
  readonly value: Outcome;
  readonly at: Span;
  readonly always: boolean;
  readonly isMemo: boolean;
  readonly isDirect: boolean;
  readonly doubt: Doubt;
}

export interface ParameterShape {
  readonly name: string;
  readonly kind: "required" | "optional" | "rest" | "post" | "keyword" | "keywordRest";
}

/** An instance variable of some object of this type. */
export interface FieldName {
  readonly type: SelfType;
  readonly field: string;
}

/** A change to, or inside, what another object holds, even one that the method has made itself. */
export interface FieldChange extends FieldName {
  readonly change: Pick<ChangeEffect, "at" | "name" | "via">;
}

export interface ResolvedCall {
  /** The method's name in the call. */
  readonly at: Span;
  readonly callees: readonly RoutineId[];
  /** They were chosen by name alone, or something else may run in their place. */
  readonly isGuessed: boolean;
}

export interface Effects {
  readonly parameters: readonly ParameterShape[];
  readonly changes: readonly ChangeEffect[];
  readonly keeps: readonly KeepEffect[];
  readonly returns: Outcome;
  /** What its block is given, by position. Null if it never yields. */
  readonly yields: readonly Outcome[] | null;
  /** Unseen code may change these, and anything inside them. */
  readonly handsToUnseen: readonly AccessPath[];
  readonly callsUnseen: boolean;
  /** The well-known names that it calls on a parameter of unknown class, taking each for Ruby's own. */
  readonly trusts: readonly (readonly [parameter: string, method: string])[];
  /** False if every path raises. */
  readonly mayReturn: boolean;
  readonly calls: readonly ResolvedCall[];
  readonly fieldChanges: readonly FieldChange[];
}

/** Whether a caller's own effects would come out the same. Places are left out, so that callers outlast most edits. */
export function areAlike(a: Effects, b: Effects): boolean {
  return a === b || JSON.stringify(a, withoutPlaces) === JSON.stringify(b, withoutPlaces);
}

const PLACES = new Set(["at", "via", "calls", "fieldChanges", "givenBy"]);

function withoutPlaces(key: string, value: unknown): unknown {
  return PLACES.has(key) ? undefined : key === "copiedAt" ? true : value;
}
