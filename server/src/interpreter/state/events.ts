// What the interpreter records for the rules, and what it shows to the views as it goes.

import type { Answer } from "../../heap/answer";
import type { Contents } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import type { Site } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Verdict } from "../../heap/verdict";
import type { Call, Node, Span, Variable } from "../../syntax/tree";
import type { Activation } from "./activation";
import type { Invocation } from "./block";
import type { Machine } from "./machine";
import type { Method } from "./ruby-module";
import type { Pieces } from "../../heap/transcript";
import type { MutationKind } from "../../models/method-facts";

/** `stores` sets a slot or key, `rewrites` changes contents wholesale, and `configures` sets a default or the like. */
/** A loop, or a block that unseen code may run many times. An object with an `id` below `passAt` predates this pass. */
export interface Loop {
  readonly at: Site;
  readonly startedAt: number;
  readonly passAt: number;
  readonly outer: Loop | null;
}

export interface Moment {
  readonly at: Site;
  readonly activation: Activation;
  readonly time: number;
  readonly loop: Loop | null;
}

export interface Mutation extends Moment {
  readonly kind: "mutated";
  /** The reference through which the change is made. A receiver that may be several objects gives an event for each. */
  readonly target: Value;
  readonly change: MutationKind;
  /** The method, or the instance variable assigned. */
  readonly name: string;
  readonly args: readonly Value[];
  /** The receiver's class is unknown, and only the method's name suggests a change. */
  readonly presumed: boolean;
  readonly frozen: Answer;
  /** The machine's count of undecided branches. If a call began with the same count, it surely gets here. */
  readonly forks: number;
  /** The state just before. */
  readonly heap: Heap;
}

/** An assignment to a variable or constant. Binding a parameter is part of a call instead. */
export interface Binding extends Moment {
  readonly kind: "bound";
  readonly variable: Variable;
  readonly value: Value;
  /** What a local held before. */
  readonly previous: Value | null;
}

/** Recorded when the call returns, once for each method and receiver that it may reach. */
export interface Called extends Moment {
  readonly kind: "called";
  readonly invocation: Invocation;
  readonly method: Method;
  readonly startedAt: number;
  readonly result: Value;
  /** What the result held on return, where a core method has just made it and it is an array or hash. */
  readonly made: Pick<Contents, "list" | "table"> | null;
}

/** A read of a variable or constant that may hold a mutable object. These are many, so they are kept apart. */
export interface Read extends Moment {
  readonly at: Variable;
  readonly value: Value;
}

export type Event = Mutation | Binding | Called;

/** Each hook is called once for each path and pass that reaches its node. */
export interface Observer {
  beforeStatement?(node: Node, m: Machine): void;
  afterStatement?(node: Node, m: Machine): void;
  /** A name was read or bound, or a call returned. */
  evaluated?(node: Span, value: Value, m: Machine): void;
  /** A method or block has bound its parameters. */
  entered?(m: Machine): void;
  /** The path surely raises at `m.at`; the class is null where it is not known. */
  raised?(className: string | null, m: Machine): void;
  /** The call at `m.at` has written to standard output. */
  printed?(pieces: Pieces, m: Machine): void;
  /** `a.equal?(b)`, or a comparison of two `object_id`s. */
  compared?(node: Call, verdict: Verdict): void;
}
