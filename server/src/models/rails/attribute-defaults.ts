// `attribute :tags, default: []`, of Active Model and Active Record. Every call is still one that we cannot see, since a
// column's type may copy the default; the model only says which object the reader probably gives.

import { lookUp } from "../../heap/table";
import { identified, orUnseen, soleObject, symbol, union, UNSEEN, type Value } from "../../heap/value";
import { hasVisible } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { createModule } from "../../interpreter/evaluation/definitions";
import { invokeAny } from "../../interpreter/calls/dispatch";
import { setField } from "../../interpreter/state/fields";
import { keyId } from "../../interpreter/evaluation/keys";
import type { Machine } from "../../interpreter/state/machine";
import { withStep } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { classOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { columnMark } from "../../project/marks";
import { entriesOf } from "../collections/entries";
import { macro, optionOf, provide, type MacroCall } from "./macros";
import { isWritten, literalArgument } from "../../interpreter/state/written";

/** These have an `attribute` too, and copy its default. */
const OTHER_LIBRARIES = ["Virtus", "ActiveAttr", "CurrentAttributes"];

const fieldFor = (name: string): string => `.${name} of the record`;

function remember(call: CoreCall, name: string, value: Value): void {
  if (soleObject(call.receiver)) setField(call.m, call.object, fieldFor(name), orUnseen(value));
}

/** A proc is called at the first read, once for each record. Any other default is one object for all of them. */
function read(call: CoreCall, name: string, declared: Value): Value {
  const { m, receiver } = call;
  const first = (): Value =>
    soleObject(declared)?.shape === "proc"
      ? m.either(
          () => call.send(declared, "call"),
          () => UNSEEN,
        )
      : declared;
  const value = m.heap.lastKnown(call.object).fields?.get(fieldFor(name)) ?? first();
  remember(call, name, value);
  call.unseen();
  return withStep(m, identified(orUnseen(value)), "field", name, receiver);
}

function write(call: CoreCall, name: string): Value {
  remember(call, name, call.arg(0));
  return call.unseen();
}

/** `Post.new(tags: list)` assigns it too. */
function initialize(call: CoreCall, name: string, generated: RubyModule): Value {
  const { m, argumentList } = call;
  const [given] = argumentList.items;
  const table = given && entriesOf(m, given);
  const { found, value } = table ? lookUp(table, keyId(m, table, symbol(name))) : { found: "no", value: UNSEEN };
  if (found !== "no" || argumentList.rest) remember(call, name, union(value, UNSEEN));
  return invokeAny(m, call.invocation, classOf(call.object)?.lookUpAfter(generated, "initialize") ?? [], true);
}

/** A schema or a migration may give it a column, and so a type. The name is not matched to its table. */
function mayBeColumn(m: Machine, name: string): boolean {
  const isNamedBy = (macro: string): boolean =>
    isWritten(m, (code) => code.calls(macro).some((call) => literalArgument(call) === name));
  if (["serialize", "store"].some(isNamedBy)) return true;
  return m.loader?.neighbours.hasMark(columnMark(name)) ?? false;
}

/** A type, such as `:string` or `:json`, gives each record a copy. */
function declareAttribute({ call, module, names }: MacroCall): Value {
  const { m } = call;
  const [name, type] = names;
  const declared = optionOf(call, "default");
  const isRecord = module.hasUnseenSuperclass;
  const isNamed = (constant: string): boolean => isWritten(m, (code) => code.has("constants", constant));
  const isModel = isRecord || ["ActiveModel", "Attributes"].every(isNamed);
  const result = call.unseen();
  if (!name || type || !declared?.objects.length || !isModel || OTHER_LIBRARIES.some(isNamed)) return result;
  if ([name, `${name}=`].some((it) => hasVisible(module, it)) || (isRecord && mayBeColumn(m, name))) return result;
  const generated = createModule(m, null);
  module.mixIn(generated, "include");
  provide(call, generated, name, (it) => read(it, name, declared));
  provide(call, generated, `${name}=`, (it) => write(it, name));
  provide(call, generated, "initialize", (it) => initialize(it, name, generated));
  return result;
}

export const ATTRIBUTE_DEFAULTS: ModelTable = { attribute: macro(declareAttribute) };
