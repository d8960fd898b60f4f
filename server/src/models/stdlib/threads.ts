// Thread and Queue. A thread's block runs at some time before its `join`, and meanwhile changes what it can reach.

import { isNothing, NIL, orUnseen, soleObject, UNSEEN, type Value } from "../../heap/value";
import { EMPTY_LIST, hasIndex } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { dispatch } from "../../interpreter/calls/dispatch";
import { callBlock } from "../../interpreter/calls/yielding";
import { startThread } from "../../interpreter/evaluation/back-doors";
import { listOf, nameOf } from "../../interpreter/evaluation/conversions";
import { hasVisible } from "../../interpreter/state/classes";
import { escape, exposeBlock } from "../../interpreter/state/escape";
import { assignField, readField, setField } from "../../interpreter/state/fields";
import type { Machine } from "../../interpreter/state/machine";
import { allocate, listIn } from "../../interpreter/state/memory";
import { models, type CoreClass, type Library, type Model } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { moduleOf } from "../../interpreter/state/ruby-module";
import { isWritten, writtenIn } from "../../interpreter/state/written";
import { runDetached } from "../../interpreter/unseen/detached";
import { escapeArguments } from "../../interpreter/unseen/unseen";
import { predefined } from "../objects/predefined";
import { someBoolean } from "../results";
import { letOthersRun } from "./concurrency";
import { blockMayChange } from "../../project/side-effects";

/** For each run, the thread whose block is being evaluated, and how many displaced blocks enclose its code. */
const current = new WeakMap<Machine, { readonly thread: HeapObject; readonly displacements: number }>();

/** What each thread's block gives. No other code can replace it, so it is kept apart from the fields. */
const results = new WeakMap<HeapObject, Value>();

function start(call: CoreCall): Value {
  const { m, block, argumentList } = call;
  const klass = m.world.core("Thread");
  const isPlain = moduleOf(call.object) === klass && !hasVisible(klass, "initialize");
  if (!isPlain || block?.kind !== "closure" || call.invocation.args.keywords || !m.coverage.isScript) {
    if (
      m.coverage.isScript ||
      (block?.kind === "closure" && blockMayChange(m.sources.programAt(block.node), block.node))
    )
      startThread(m);
    return call.unseen();
  }
  const { object: thread } = allocate(m, klass);
  escape(m, thread.reference);
  const outer = current.get(m);
  const inline = isJoinedAtOnce(call);
  current.set(m, { thread, displacements: m.displacements + Number(!inline) });
  try {
    if (inline) results.set(thread, callBlock(m, block, call.invocation.args));
    else {
      escapeArguments(m, call.invocation.args);
      exposeBlock(m, block);
      startThread(m, thread);
      m.heap.disturb();
      m.when("maybe", () => results.set(thread, runDetached(m, block, argumentList, false)));
    }
  } finally {
    if (outer) current.set(m, outer);
    else current.delete(m);
  }
  // It is in no slot, so it has to be within reach of any code that is given the thread.
  escape(m, results.get(thread) ?? NIL);
  return thread.reference;
}

/** `Thread.new { … }.value` is no different from calling the block. */
function isJoinedAtOnce({ m, invocation: { node } }: CoreCall): boolean {
  const code = writtenIn(m.sources.programAt(m.at));
  const joins = [...code.calls("join"), ...code.calls("value")];
  return joins.some(({ receiver, args }) => receiver === node && args.length === 0) && !m.catches && !m.stopper;
}

/** Waits for the end of the thread, and raises what that has raised. */
function join(call: CoreCall): Value {
  const { m, object } = call;
  if (call.args.length > 0 || !results.has(object)) return call.unseen();
  if (m.heap.threads.includes(object)) {
    m.heap.disturb();
    m.heap.threads = m.heap.threads.filter((it) => it !== object);
    mayRaise(m);
  }
  return call.receiver;
}

function value(call: CoreCall): Value {
  const result = results.get(call.object);
  const joined = join(call);
  if (!result || isNothing(result)) return result ? UNSEEN : joined;
  // A thread that has been killed gives nil.
  const mayBeKilled = isWritten(call.m, (code) =>
    ["kill", "exit", "terminate"].some((name) => code.calls(name).length > 0),
  );
  return mayBeKilled ? orUnseen(result) : result;
}

function currentThread(call: CoreCall): Value {
  const { m } = call;
  const running = current.get(m);
  // A block that unseen code holds may be called on any thread.
  const isSure = m.displacements === (running?.displacements ?? 0);
  if (!m.coverage.isScript || m.outsideSelf || !isSure) return call.unseen();
  return (running?.thread ?? predefined(m, "Thread.main", "Thread")).reference;
}

/** The variables of `[]` belong to a fiber, and so differ inside one, or inside a stepped enumerator. */
function onVariable(use: (call: CoreCall, field: string) => Value): Model {
  const returns = (call: CoreCall): Value => {
    const name = nameOf(call.m, call.args[0]);
    const isOfFiber = call.name.startsWith("[");
    const hasFibers = isWritten(
      call.m,
      (code) => code.has("constants", "Fiber") || ["next", "peek"].some((it) => code.calls(it).length > 0),
    );
    if (name === null || (isOfFiber && hasFibers) || call.object.many) return call.unseen();
    return use(call, isOfFiber ? `.[:${name}]` : `.${name}`);
  };
  return { returns, total: true };
}

const THREAD: CoreClass = {
  partlyModelled: true,
  methods: models({
    join: { returns: join, total: true },
    value: { returns: value, total: true },
    "[] thread_variable_get": onVariable((call, field) => readField(call.m, call.receiver, field)),
    "[]= thread_variable_set": onVariable((call, field) => {
      assignField(call.m, call.receiver, field, call.arg(1));
      return call.arg(1);
    }),
    "alive? key? stop?": { returns: someBoolean },
  }),
  singletonMethods: models({
    "new start fork": { returns: start, variadic: true, total: true },
    current: { returns: currentThread, total: true },
    pass: { effect: ({ m }) => letOthersRun(m), returns: () => NIL, total: true },
  }),
};

/** A queue keeps its elements in an array of its own, while we know that it does. */
function onElements(use: (call: CoreCall, elements: Value) => Value | null): Model {
  const returns = (call: CoreCall): Value => {
    const elements = readField(call.m, call.receiver, ".elements");
    return (soleObject(elements)?.shape === "array" ? use(call, elements) : null) ?? call.unseen();
  };
  return { returns, total: true };
}

function asArray(call: CoreCall, elements: Value, name: string): Value {
  return dispatch(call.m, { ...call.invocation, receiver: elements, name, block: null });
}

function initializeQueue(call: CoreCall): Value {
  const [given] = call.args;
  if (given && !listIn(call.m, given)) return call.unseen();
  setField(call.m, call.object, ".elements", call.newArray(given ? listOf(call.m, given) : EMPTY_LIST));
  return NIL;
}

const QUEUE: CoreClass = {
  partlyModelled: true,
  methods: models({
    initialize: { returns: initializeQueue, total: true },
    "<< push enq": onElements((call, elements) => {
      asArray(call, elements, "<<");
      return call.receiver;
    }),
    // An empty queue waits for another thread.
    "pop shift deq": onElements((call, elements) =>
      call.args.length === 0 && hasIndex(listOf(call.m, elements), 0) === "yes"
        ? asArray(call, elements, "shift")
        : null,
    ),
    "size length empty?": onElements((call, elements) => asArray(call, elements, call.name)),
    clear: onElements((call, elements) => {
      asArray(call, elements, "clear");
      return call.receiver;
    }),
  }),
};

export const THREADS: Library["classes"] = { Thread: THREAD, "Thread::Queue": QUEUE };
