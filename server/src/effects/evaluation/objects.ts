// The objects that an expression may give, while a method is evaluated on its own.

import type { SelfType } from "../../project/hierarchy";
import { greaterDoubt, SURE, type Doubt, type FieldName, type Inputs, type Route } from "../data";
import { pathKey, type AccessPath } from "../paths";

export interface Reference {
  /** The same for two references to one object. */
  readonly key: string;
  /** Null for an object that this call made. */
  readonly path: AccessPath | null;
  readonly type: SelfType | null;
  readonly doubt: Doubt;
  readonly route: Route;
  /** A variable has it only where this condition had this truth. */
  readonly guard: string | null;
  /** It is `self.class` or an object made from that, so its type is only the class that the method is written in. */
  readonly mayBeSubclass: boolean;
  /** It was read out of this field of an object other than `self`, or lies inside what was. */
  readonly heldIn: FieldName | null;
}

export interface Objects {
  readonly references: readonly Reference[];
  /** It may also be anything that unseen code can reach. */
  readonly isUnknown: boolean;
  readonly inputs: Inputs;
}

/** A number, a symbol, true, false or nil. */
export const NO_OBJECT: Objects = { references: [], isUnknown: false, inputs: [] };

export const UNKNOWN_OBJECT: Objects = { references: [], isUnknown: true, inputs: [] };

const DIRECT: Route = {};

/** A value that is computed from more things than this is told by the first of them. */
const MAX_INPUTS = 12;

export function instanceOf(name: string): SelfType {
  return { name, side: "instance" };
}

export function borrowed(path: AccessPath, type: SelfType | null = null): Reference {
  return referenceTo(pathKey(path), path, type);
}

export function referenceTo(key: string, path: AccessPath | null, type: SelfType | null): Reference {
  return { key, path, type, doubt: SURE, route: DIRECT, guard: null, mayBeSubclass: false, heldIn: null };
}

export function objectsOf(references: readonly Reference[], inputs: Inputs = NO_OBJECT.inputs): Objects {
  return { references, isUnknown: false, inputs };
}

export function isBorrowed(reference: Reference): reference is Reference & { readonly path: AccessPath } {
  return reference.path !== null;
}

export function mayBeObject({ references, isUnknown }: Objects): boolean {
  return isUnknown || references.length > 0;
}

/** Gives `a` itself if `b` adds nothing to it, which is how a loop sees that it has settled. */
export function either(a: Objects, b: Objects): Objects {
  if (a === b || b === NO_OBJECT) return a;
  if (a === NO_OBJECT) return b;
  let references = a.references;
  for (const reference of b.references) {
    let index = 0;
    while (index < references.length && references[index]?.key !== reference.key) index++;
    const known = references[index];
    const merged = known && mergedReference(known, reference);
    if (!merged) references = references.concat(reference);
    else if (merged !== known) references = references.with(index, merged);
  }
  const inputs = allInputs(a.inputs, b.inputs);
  const isUnknown = a.isUnknown || b.isUnknown;
  const isSame = references === a.references && inputs === a.inputs && isUnknown === a.isUnknown;
  return isSame ? a : { references, isUnknown, inputs };
}

export function anyOf(all: readonly Objects[]): Objects {
  return all.reduce(either, NO_OBJECT);
}

function mergedReference(a: Reference, b: Reference): Reference {
  const surer = b.doubt < a.doubt ? b : a;
  const type = a.type?.name === b.type?.name && a.type?.side === b.type?.side ? surer.type : null;
  const guard = a.guard === b.guard ? surer.guard : null;
  if (type === surer.type && guard === surer.guard) return surer;
  const { key, path, doubt, route, mayBeSubclass, heldIn } = surer;
  return { key, path, type, doubt, route, guard, mayBeSubclass, heldIn };
}

export function allInputs(a: Inputs, b: Inputs): Inputs {
  if (a.length === 0) return b.length === 0 ? a : b;
  if (a === b || b.length === 0 || a.length >= MAX_INPUTS || b.every((input) => a.includes(input))) return a;
  return [...new Set([...a, ...b])].slice(0, MAX_INPUTS);
}

export function computedFrom(objects: Objects, inputs: Inputs): Objects {
  const all = allInputs(objects.inputs, inputs);
  return all === objects.inputs
    ? objects
    : { references: objects.references, isUnknown: objects.isUnknown, inputs: all };
}

export function mapped(objects: Objects, map: (reference: Reference) => Reference | null): Objects {
  if (objects.references.length === 0) return objects;
  const references: Reference[] = [];
  for (const reference of objects.references) {
    const result = map(reference);
    if (result) references.push(result);
  }
  return { references, isUnknown: objects.isUnknown, inputs: objects.inputs };
}

/** Field by field, since spreading an object is many times slower, and gives the copy a hidden class of its own. */
export function revised(reference: Reference, doubt: Doubt, route: Route, type = reference.type): Reference {
  const { key, path, guard, mayBeSubclass, heldIn } = reference;
  return { key, path, type, doubt, route, guard, mayBeSubclass, heldIn };
}

/** Where both say something, `later` wins. */
export function joinedRoute(earlier: Route, later: Route): Route {
  return isDirect(later) ? earlier : isDirect(earlier) ? later : Object.assign({}, earlier, later);
}

function isDirect(route: Route): boolean {
  return route === DIRECT || Object.keys(route).length === 0;
}

export function doubted(objects: Objects, doubt: Doubt): Objects {
  if (doubt === SURE || objects.references.every((reference) => reference.doubt >= doubt)) return objects;
  return mapped(objects, (reference) => revised(reference, greaterDoubt(reference.doubt, doubt), reference.route));
}

export function routed(objects: Objects, route: Route): Objects {
  return mapped(objects, (it) => (isBorrowed(it) ? revised(it, it.doubt, joinedRoute(it.route, route)) : it));
}
