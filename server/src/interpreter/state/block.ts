// What can be passed as a block, and what a call is given.

import type { Answer } from "../../heap/answer";
import { exactList, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import type { Table } from "../../heap/table";
import type { Value } from "../../heap/value";
import type * as syntax from "../../syntax/tree";
import type { Activation } from "./activation";
import type { Exit } from "./exit";
import type { Machine } from "./machine";

export interface Arguments {
  readonly list: List;
  /** The keywords at the end, which become a new hash if the method takes none. */
  readonly keywords: Table | null;
}

export function positional(...values: readonly Value[]): Arguments {
  return { list: exactList(values), keywords: null };
}

export interface Invocation {
  readonly receiver: Value;
  readonly name: string;
  readonly args: Arguments;
  readonly block: Callable | null;
  /** Written with no receiver, or with `self`, so it may reach private methods. */
  readonly implicit: boolean;
  /** The call as written, where it is written. */
  readonly node: syntax.Call | syntax.CallTarget | null;
}

/** The same call on another receiver. It is spelled out, since a spread is slow for so common a call. */
export function sentTo(receiver: Value, { name, args, block, implicit, node }: Invocation): Invocation {
  return { receiver, name, args, block, implicit, node };
}

export type Callable = Closure | NativeBlock | SymbolBlock | PassedBlock;

/** A block in the text, with the variables around it. */
export class Closure {
  readonly kind = "closure";
  lambda = false;
  /** The Proc that stands for it, once the program has asked for one. */
  proc: HeapObject | null = null;
  called = false;
  /** Whether it has been, or is being, evaluated for every call that unseen code could make. */
  unseenRun: "no" | "running" | "done" = "no";
  /** When unseen code could first reach it. */
  exposedAt: number | null = null;

  constructor(
    readonly node: syntax.Block,
    readonly activation: Activation,
    readonly breakTo: Exit | null,
  ) {}
}

/** A block written in TypeScript, as when `map` calls a class's own `each`. It keeps its state in the heap. */
export class NativeBlock {
  readonly kind = "native";
  running = false;

  constructor(
    /** A proc may outlive the run that made it, so it works with the machine that it is given. */
    readonly run: (args: Arguments, block: Callable | null, m: Machine) => Value,
    /** Everything that it can reach, which escapes if it does. */
    readonly holds: () => readonly Value[],
    readonly inner: Callable | null,
    readonly lambda: Answer = "no",
  ) {}
}

/** `&:name`. */
export interface SymbolBlock {
  readonly kind: "symbol";
  readonly name: string;
}

/** `&value`, where the value is a proc, or may be nil or something unseen. */
export interface PassedBlock {
  readonly kind: "passed";
  /** This path has already decided that it is not nil. */
  readonly given?: boolean;
  readonly value: Value;
}

/** The code behind a Proc. */
export function blockOf(object: HeapObject | null): Closure | NativeBlock | null {
  const internals = object?.internals;
  return internals instanceof Closure || internals instanceof NativeBlock ? internals : null;
}
