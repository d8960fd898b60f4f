// The identity of an object and what never changes about it. What it holds is its `Contents` in a heap.

import type { Span } from "../syntax/tree";
import { tick } from "./clock";
import type { Contents } from "./contents";
import type { CallChain } from "./provenance";
import { makeValue, NO_TOKEN, type Value } from "./value";

/** A `frame` holds local variables and a `cell` a core method's working value; programs never see either. */
export type Shape = "array" | "hash" | "set" | "string" | "instance" | "proc" | "module" | "frame" | "cell" | "unknown";

export interface ObjectClass {
  readonly name: string | null;
}

export type Origin =
  | { readonly kind: "made" }
  /** A shallow copy, by the method `how`. */
  | { readonly kind: "copy"; readonly of: Value; readonly how: string }
  /** Outside objects: a parameter, `self`, a variable or constant set elsewhere, or an unseen method's result. */
  | { readonly kind: "parameter" | "self" | "variable" | "constant" | "result"; readonly name: string };

/** The role of an outside object that a parser has just made, and that is therefore none of the objects that we made. */
export const NEW_DATA = "new data";

export const MADE: Origin = { kind: "made" };

/** Reading it is slow once it is written in over four ways, so a caller gives four properties, six or all. */
export interface Birth {
  readonly shape: Shape;
  readonly klass: ObjectClass | null;
  readonly site: Span | null;
  readonly chain: CallChain | null;
  readonly origin?: Origin | undefined;
  /** Tells apart the objects that one call makes, such as the result of `zip` and its rows. */
  readonly role?: string | undefined;
  readonly many?: boolean | undefined;
  readonly outside?: boolean | undefined;
}

export class HeapObject {
  /** Also the time at which it was first seen. */
  readonly id = tick();
  readonly shape: Shape;
  /** Null for an outside object of unknown class. It changes only when the object gets a singleton class. */
  klass: ObjectClass | null;
  /** Its class may be a subclass of `klass`, which may override any method. */
  inexact = false;
  readonly site: Span | null;
  readonly chain: CallChain | null;
  readonly origin: Origin;
  readonly role: string;
  /** It stands for any number of real objects, so a write to it only adds. */
  readonly many: boolean;
  /** Unseen code gave it to us, so it may be any other outside object, or any of ours that had escaped by then. */
  readonly outside: boolean;
  /** It exists for the whole run, as a frozen literal does, even if first met inside a loop. */
  permanent = false;
  /** It comes from a literal that Ruby may make only once, so it may be any other such object of its `site`. */
  reused = false;
  /** The contents of an object that is frozen from birth and kept in no heap. */
  fixed: Contents | null = null;
  /** What it holds in any heap that has never stored it. */
  untouched: Contents | null = null;
  /** What the interpreter keeps behind it, such as a proc's code or a class's methods. */
  internals: object | null = null;
  /** Its place in every heap, or -1 until it is first stored in one. */
  index = -1;
  readonly reference: Value;

  constructor(birth: Birth) {
    this.shape = birth.shape;
    this.klass = birth.klass;
    this.site = birth.site;
    this.chain = birth.chain;
    this.origin = birth.origin ?? MADE;
    this.role = birth.role ?? "";
    this.many = birth.many ?? false;
    this.outside = birth.outside ?? false;
    this.reference = makeValue(this.many ? NO_TOKEN : this.id, [this], 0);
  }
}
