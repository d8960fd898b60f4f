// One running method, block, class body or top level.

import type { CallChain, Site } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Local, Scope, Sequence } from "../../syntax/tree";
import type { Callable } from "./block";
import type { Frame } from "./frame";
import type { Exit } from "./exit";
import type { Nesting, RubyModule } from "./ruby-module";

export interface MethodContext {
  readonly name: string;
  readonly owner: RubyModule;
}

export interface ActivationStart {
  readonly scope: Scope;
  readonly body: Sequence;
  readonly frame: Frame;
  /** For a block, the activation whose code holds it. */
  readonly parent: Activation | null;
  readonly caller: Activation | null;
  readonly callSite: Site | null;
  readonly self: Value;
  readonly nesting: Nesting;
  /** Where `def` puts a method; null where we cannot tell. */
  readonly definee: RubyModule | null;
  readonly method: MethodContext | null;
  /** What `yield` calls. */
  readonly block: Callable | null;
}

export class Activation implements ActivationStart, CallChain {
  readonly scope: Scope;
  readonly body: Sequence;
  readonly frame: Frame;
  readonly parent: Activation | null;
  readonly caller: Activation | null;
  readonly callSite: Site | null;
  self: Value;
  readonly nesting: Nesting;
  readonly definee: RubyModule | null;
  readonly method: MethodContext | null;
  readonly block: Callable | null;
  /** How many methods are running, this one included. */
  readonly depth: number;
  /** The machine's count of undecided branches when it began. */
  forksAtEntry = 0;
  /** A block evaluated for another time: of the frames around it, only what it uses is as it will be then. */
  displaced = false;
  /** What a bare `private` or `module_function` has set for the methods that follow. */
  visibility: "public" | "private" | "protected" | "moduleFunction" = "public";
  readonly exits: Record<"return" | "break" | "next" | "redo" | "retry", Exit | null> = {
    return: null,
    break: null,
    next: null,
    redo: null,
    retry: null,
  };

  constructor(entry: ActivationStart) {
    this.scope = entry.scope;
    this.body = entry.body;
    this.frame = entry.frame;
    this.parent = entry.parent;
    this.caller = entry.caller;
    this.callSite = entry.callSite;
    this.self = entry.self;
    this.nesting = entry.nesting;
    this.definee = entry.definee;
    this.method = entry.method;
    this.block = entry.block;
    this.depth = (entry.caller?.depth ?? 0) + (entry.scope.kind === "method" ? 1 : 0);
  }

  /** The method, class body or top level whose text holds this one. */
  get home(): Activation {
    return this.parent?.home ?? this;
  }

  /** The activation whose frame has this local. */
  ownerOf(local: Local): Activation {
    return local.scope === this.scope || !this.parent ? this : this.parent.ownerOf(local);
  }

  /** It is this activation, or one that is waiting for it. */
  isWithin(chain: CallChain): boolean {
    return this === chain || (this.caller?.isWithin(chain) ?? false);
  }
}
