// What the class macros share: reading the names and options that one is given, and defining methods for them.

import type { Answer } from "../../heap/answer";
import { EMPTY_TABLE, lookUp } from "../../heap/table";
import { identified, truthiness, type Value } from "../../heap/value";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { defineMethod } from "../../interpreter/evaluation/definitions";
import type { Model } from "../../interpreter/state/model";
import { moduleOf, UNSEEN_METHOD, type RubyModule } from "../../interpreter/state/ruby-module";

/** One call of a macro, such as `class_attribute :a, :b, default: []`, with all its names and options in sight. */
export interface MacroCall {
  readonly call: CoreCall;
  readonly module: RubyModule;
  readonly names: readonly string[];
}

export function macro(declare: (declaration: MacroCall) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const { list, keywords } = call.invocation.args;
    const module = call.object.outside ? null : moduleOf(call.object);
    const names = list.items.map((value) => nameOf(call.m, value));
    const hasKnownOptions = !keywords || (!keywords.others && keywords.entries.every(({ sure }) => sure));
    if (!module || !hasKnownOptions || !names.every((name) => name !== null)) return call.unseen();
    return declare({ call, module, names });
  };
  return { returns, final: true };
}

export function optionOf({ invocation }: CoreCall, name: string): Value | null {
  const { found, value } = lookUp(invocation.args.keywords ?? EMPTY_TABLE, `:${name}`);
  return found === "yes" ? identified(value) : null;
}

export function isSet(call: CoreCall, name: string, otherwise: Answer): Answer {
  const value = optionOf(call, name);
  return value ? truthiness(value) : otherwise;
}

/** Gives `owner` a method, if the options want it. */
export function provide(
  { m }: CoreCall,
  owner: RubyModule,
  name: string,
  returns: Model["returns"],
  wanted: Answer = "yes",
): void {
  const method = { kind: "core" as const, model: { returns, variadic: true, total: true } };
  if (wanted !== "no") defineMethod(m, owner, name, wanted === "yes" ? [method] : [method, UNSEEN_METHOD]);
}
