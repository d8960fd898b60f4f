// One call of a core method on one receiver: what a model reads, and the means by which it acts.

import type { Contents } from "../../heap/contents";
import { concatenated, exactList, UNSEEN_LIST, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { UNSEEN_TABLE, type Table } from "../../heap/table";
import { identified, isOnly, Kind, NIL, NOTHING, soleObject, symbol, withoutKinds, type Value } from "../../heap/value";
import { NativeBlock, positional, type Arguments, type Callable, type Invocation } from "../state/block";
import { defines, mayConvert, mayConvertSomehow } from "./callbacks";
import { withKeywordHash } from "./calls";
import { invokeAny, send } from "./dispatch";
import { setField } from "../state/fields";
import { settled } from "../evaluation/keys";
import type { Machine } from "../state/machine";
import * as memory from "../state/memory";
import type { Model } from "../state/model";
import { mayRaise, raiseError, suspectMistake } from "../state/raising";
import { callUnseen } from "../unseen/unseen";
import { blockGiven, callBlock } from "./yielding";
import { checkCount } from "./argument-errors";
import { isWholeProgram } from "./missing-methods";
import { accepts, conversionError, firstConversion, isKnown, signatureOf, type Signature } from "./signatures";
import { mayProbeOperands } from "./incidental-calls";
import type { MutationKind } from "../../models/method-facts";

export function callCore(m: Machine, invocation: Invocation, model: Model): Value {
  const { block } = invocation;
  if (block?.kind === "passed" && blockGiven(block) === "maybe" && !block.given)
    return withAndWithoutBlock(m, invocation, model, block.value);
  const call = new CoreCall(m, invocation, model);
  if (call.argumentList.rest && !model.variadic) return call.unseen();
  const signature = model.signature === undefined || call.argumentList.rest ? null : signatureOf(model.signature);
  const fits = !signature || accepts(m, signature, call.args, block !== null);
  if (signature && !fits) {
    const refused = refuse(call, signature);
    if (refused) return refused;
  }
  if (fits && model.total) return perform(call);
  if (signature && m.coverage.isScript && (m.rescuer || m.world.outcome.isOpen)) return performWatched(call, fits);
  if (!signature && !model.variadic) mayConvertSomehow(m, call.args);
  mayRaise(m);
  const result = perform(call);
  // A method such as `sort_by` may fail after its block has run.
  if (block) mayRaise(m);
  return result;
}

function perform(call: CoreCall): Value {
  const { m, model, block } = call;
  const { enumerates } = model;
  if (!block && (enumerates === true || (enumerates && enumerates(call)))) return call.enumerator();
  if (soleObject(call.receiver)?.shape === "string") mayConvert(m, call.args);
  mayProbeOperands(call);
  if (model.mutates) call.change(model.mutates);
  if (!m.isDead()) model.effect?.(call);
  return m.isDead() ? NOTHING : model.returns(call);
}

/** For arguments that may not fit. Gives null where the model is still to be followed. */
function refuse(call: CoreCall, signature: Signature): Value | null {
  const { m, name, args, model } = call;
  const { least, most } = signature;
  if (args.length < least || args.length > most) {
    // A library may have given the method more parameters, and an enumerator may look at them only when it runs.
    if (!isWholeProgram(m) || (model.enumerates && !call.block && most > 0)) {
      suspectMistake(m);
      return call.unseen();
    }
    const meansBlock = model.enumerates && args.length === most + 1 && isOnly(call.arg(most), Kind.symbol);
    checkCount(m, name, call.argumentList, least, most, meansBlock ? "symbol" : undefined);
    return NOTHING;
  }
  const mayBeRefused = model.mutates !== undefined && memory.frozenness(m, call.receiver) !== "no";
  const conversion = mayBeRefused ? null : firstConversion(signature, args);
  if (conversion !== null && defines(m, call.arg(0), conversion)) return performConverted(call, signature, conversion);
  const error = m.coverage.isScript && !mayBeRefused ? conversionError(m, signature, args) : null;
  if (error) return raiseError(m, "TypeError", error);
  mayConvertSomehow(m, args);
  return null;
}

/** `list + other` is `list + other.to_ary`. What Ruby makes of a result of the wrong class is not modelled. */
function performConverted(call: CoreCall, signature: Signature, conversion: string): Value {
  const { m, invocation, model, block } = call;
  const converted = call.send(call.arg(0), conversion);
  if (m.isDead()) return NOTHING;
  const request = { ...invocation, args: positional(converted) };
  return accepts(m, signature, [converted], block !== null) ? callCore(m, request, model) : callUnseen(m, request);
}

/**
 * In a script, a call is taken not to raise where its model has worked out the result from known operands, and to raise
 * in no other way where its model surely raises. So what a script prints stays known past such calls.
 */
function performWatched(call: CoreCall, fits: boolean): Value {
  const { m, block, model } = call;
  const before = m.heap.fork();
  const isGiven = fits && [call.receiver, ...call.args].every((operand) => isKnown(m, operand));
  // A parameter of the type `other` takes what no signature lists.
  const isOdd = !fits && !model.signature?.includes("other") && call.args.every((arg) => isKnown(m, arg));
  const result = perform(call);
  if (isOdd) suspectMistake(m);
  if (m.isDead() ? !block && (fits || model.total) : isGiven && isKnown(m, result)) return result;
  const after = m.suspend();
  m.resume(before);
  mayRaise(m);
  m.resume(after);
  if (block) mayRaise(m);
  return result;
}

function withAndWithoutBlock(m: Machine, invocation: Invocation, model: Model, passed: Value): Value {
  const given: Callable = { kind: "passed", value: withoutKinds(passed, Kind.nil), given: true };
  return m.alternatives([given, null], (one) => callCore(m, { ...invocation, block: one }, model));
}

/** A working value of a core method, kept in the heap so that it forks and joins with everything else. */
export interface Cell {
  get(): Value;
  set(value: Value): void;
}

export class CoreCall {
  /** A single alternative: one object, or one kind of immediate. */
  readonly receiver: Value;
  readonly name: string;
  readonly block: Callable | null;
  /** All the arguments, with any keywords as a last hash. Only a `variadic` model may find a rest here. */
  readonly argumentList: List;
  readonly args: readonly Value[];
  private readonly made: Value[] = [];

  constructor(
    readonly m: Machine,
    readonly invocation: Invocation,
    readonly model: Model,
  ) {
    this.receiver = invocation.receiver;
    this.name = invocation.name;
    this.block = invocation.block;
    this.argumentList = withKeywordHash(m, invocation.args.list, invocation.args.keywords);
    this.args = this.argumentList.items;
  }

  /** An argument, or nil where there are too few. */
  arg(index: number): Value {
    return identified(this.args[index] ?? NIL);
  }

  get object(): HeapObject {
    const object = soleObject(this.receiver);
    if (!object) throw new Error(`The model of ${this.name} needs an object, and was given an immediate`);
    return object;
  }

  /** The receiver's contents now. Read them again after anything that may run Ruby code. */
  get contents(): Contents {
    return this.m.heap.read(this.object);
  }

  get list(): List {
    return this.contents.list ?? UNSEEN_LIST;
  }

  get table(): Table {
    return settled(this.m, this.contents.table ?? UNSEEN_TABLE);
  }

  get text(): string | null {
    return this.contents.text;
  }

  /** Announces a change of the receiver. It raises, and so leaves the machine dead, where that is frozen. */
  change(change: MutationKind): void {
    memory.announce(this.m, this.receiver, change, this.name, this.args);
  }

  setList(list: List): void {
    memory.setList(this.m, this.object, list);
  }

  setTable(table: Table): void {
    memory.setTable(this.m, this.object, table);
  }

  setText(text: string | null): void {
    memory.setText(this.m, this.object, text);
  }

  /** One read of something that the receiver holds; `label` is the step to it, such as `[0]`. */
  element(value: Value, label: string | null = null): Value {
    return memory.readOut(this.m, this.receiver, value, "element", label);
  }

  /** Marks a new object as a shallow copy of the receiver. */
  get asCopy(): memory.Making {
    return { origin: { kind: "copy", of: this.receiver, how: this.name } };
  }

  newArray(list: List, making?: memory.Making): Value {
    return this.holding(memory.newArray(this.m, list, making));
  }

  newHash(table: Table, making?: memory.Making): Value {
    return this.holding(memory.newHash(this.m, table, making));
  }

  newString(text: string | null, making?: memory.Making): Value {
    return this.holding(memory.newString(this.m, text, making));
  }

  newCell(initial: Value): Cell {
    const { m } = this;
    const { object } = memory.allocate(m, null, { role: `cell ${this.made.length}` }, "cell");
    this.holding(object.reference);
    setField(m, object, ".value", initial);
    return {
      get: () => identified(m.heap.read(object).field(".value")),
      set: (value) => {
        setField(m, object, ".value", value);
      },
    };
  }

  /** Notes that this call's native blocks can reach `value`. */
  holding(value: Value): Value {
    this.made.push(value);
    return value;
  }

  yield(...values: readonly Value[]): Value {
    return this.yieldArguments(positional(...values));
  }

  yieldArguments(args: Arguments): Value {
    return identified(callBlock(this.m, this.block, args));
  }

  send(receiver: Value, name: string, args: readonly Value[] = [], block: Callable | null = null): Value {
    return send(this.m, receiver, name, args, block);
  }

  /** A block to pass on, which must not be kept past this call. */
  native(run: (args: Arguments) => Value): Callable {
    return new NativeBlock(run, () => [this.receiver, ...this.args, ...this.made], this.block);
  }

  /** Gives up on the call, soundly: it is treated as one that we cannot see. */
  unseen(): Value {
    return callUnseen(this.m, this.invocation);
  }

  /** `receiver.to_enum(name, *args)`. */
  enumerator(): Value {
    const { m, receiver, name, invocation } = this;
    const list = concatenated(exactList([symbol(name)]), invocation.args.list);
    const request = { ...invocation, receiver, name: "to_enum", args: { ...invocation.args, list }, block: null };
    return invokeAny(m, request, m.world.object.lookUp("to_enum", false), true);
  }
}
