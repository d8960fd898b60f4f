// How the library declares what Ruby's own classes and methods do.

import type { Shape } from "../../heap/object";
import type { Value } from "../../heap/value";
import type { CoreCall } from "../calls/core-call";
import type { Machine } from "./machine";
import type { MutationKind } from "../../models/method-facts";

export interface Model {
  /** It changes its receiver, and raises if that is frozen. One that does so only sometimes calls `change` itself. */
  readonly mutates?: MutationKind;
  /** What it does to the heap, where that can be said apart from its result. */
  readonly effect?: (call: CoreCall) => void;
  readonly returns: (call: CoreCall) => Value;
  /** Without a block, it only makes an Enumerator of this call; a function says for which arguments. */
  readonly enumerates?: boolean | ((call: CoreCall) => boolean);
  /** Given arguments that fit its signature, it raises only where its model does. Before any other method, the state also flows to the nearest `rescue`. */
  readonly total?: boolean;
  /** It reads `argumentList`. Any other method is treated as unseen when a splat hides how many arguments it has. */
  readonly variadic?: boolean;
  /** We assume that no unseen ancestor overrides it. */
  readonly final?: boolean;
  /** A library adds it, so the program may find it missing. */
  readonly optional?: boolean;
  /** The arguments that it accepts, in the notation of `models/signatures.ts`. */
  readonly signature?: string;
}

export type Models = ReadonlyMap<string, Model>;

/** Each key lists method names, separated by spaces. */
export type ModelTable = Readonly<Record<string, Model>>;

export function models(...tables: readonly ModelTable[]): Models {
  const byName = new Map<string, Model>();
  for (const [names, model] of tables.flatMap((table) => Object.entries(table))) {
    for (const name of names.trim().split(/\s+/)) {
      if (byName.has(name)) throw new Error(`Two models for the core method ${name}`);
      byName.set(name, uniform(model));
    }
  }
  return byName;
}

/** With the same properties in the same order, all models have one hidden class, and every core call is quicker. */
function uniform(model: Model): Model {
  const { mutates, effect, returns, enumerates, total, variadic, final, optional, signature } = model;
  return { mutates, effect, returns, enumerates, total, variadic, final, optional, signature };
}

export interface CoreClass {
  /** A class's superclass is Object unless given; a module has null. */
  readonly superclass?: string | null;
  readonly includes?: readonly string[];
  readonly shape?: Shape;
  readonly methods?: Models;
  readonly singletonMethods?: Models;
  /** Private methods that are also singleton methods, as Kernel's are. */
  readonly functions?: Models;
  /** It has to be required, so the program may find it missing. */
  readonly optional?: boolean;
  /** It exists only where the file requires this, since programs often use its name for a class of their own. */
  readonly feature?: string;
  /** It overrides more of its ancestors' methods than we model, so those that it has no model for are unseen. */
  readonly partlyModelled?: boolean;
  /** A module of an unseen library, which is modelled only where it is mixed in by its full name. */
  readonly standsIn?: boolean;
}

export interface Library {
  /** By full name, such as `Enumerator::Lazy`. */
  readonly classes: Readonly<Record<string, CoreClass>>;
  /** What common libraries add to those classes. A call reaches these only where no ancestor has the method. */
  readonly additions: Readonly<Record<string, Pick<CoreClass, "methods" | "singletonMethods">>>;
  /** Constants that are not classes, such as `Float::INFINITY`. Each read calls the function. */
  readonly constants: Readonly<Record<string, (m: Machine) => Value>>;
  /** The message of the FrozenError for a change of this object, which shows its `inspect`. */
  readonly frozenMessage: (m: Machine, target: Value) => string | null;
  /** The last parts of the names of its classes and constants. */
  readonly plainNames: ReadonlySet<string>;
}
