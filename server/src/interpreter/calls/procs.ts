// Turns a block into a Proc, and a value into a block.

import { Contents } from "../../heap/contents";
import { dropped, elementAt } from "../../heap/list";
import { identified, isOnly, Kind, knownSymbol, soleObject, type Value } from "../../heap/value";
import { NativeBlock, type Arguments, type Callable } from "../state/block";
import { alternativesOf } from "../state/classes";
import { dispatch, send } from "./dispatch";
import type { Machine } from "../state/machine";
import { allocate, fix, newOutsider } from "../state/memory";
import { escape } from "../state/escape";

/** One block is one Proc, however often it is asked for. */
export function procOf(m: Machine, block: Callable): Value {
  if (block.kind === "passed") return block.value;
  if (block.kind === "symbol") return symbolProc(m, block.name);
  if (block.kind === "closure" && block.proc) {
    if (!m.heap.has(block.proc)) m.heap.put(new Contents(block.proc));
    return block.proc.reference;
  }
  const { at } = m;
  if (block.kind === "closure") m.moveTo(block.node);
  const { object } = allocate(m, m.world.core("Proc"));
  m.moveTo(at);
  object.internals = block;
  if (block.kind === "closure") {
    block.proc = object;
    m.coverage.keep(m, block);
  }
  if (m.world.exposesEverything) escape(m, object.reference);
  return object.reference;
}

/** `&value`. */
export function toBlock(m: Machine, value: Value): Callable | null {
  if (isOnly(value, Kind.nil)) return null;
  const name = knownSymbol(value);
  if (name !== null) return { kind: "symbol", name };
  const isProc = (one: Value): boolean => {
    const shape = soleObject(one)?.shape ?? "unknown";
    return shape === "proc" || shape === "unknown";
  };
  const alternatives = alternativesOf(value);
  if (alternatives.every(isProc)) return { kind: "passed", value };
  return {
    kind: "passed",
    value: m.alternatives(alternatives, (one) => (isProc(one) ? one : send(m, one, "to_proc"))),
  };
}

/** What `&:name` does with its arguments. */
export function callSymbol(m: Machine, name: string, { list, keywords }: Arguments, block: Callable | null): Value {
  const args = { list: dropped(list, 1), keywords };
  return dispatch(m, { receiver: identified(elementAt(list, 0)), name, args, block, implicit: false, node: null });
}

/** Ruby keeps a cache of these, so two may or may not be one object. */
function symbolProc(m: Machine, name: string): Value {
  const object = newOutsider(m, { kind: "result", name: `&:${name}` }, m.world.core("Proc"));
  fix(object).frozen = "maybe";
  const run = (args: Arguments, block: Callable | null, machine: Machine): Value =>
    callSymbol(machine, name, args, block);
  object.internals = new NativeBlock(run, () => [], { kind: "symbol", name }, "yes");
  m.coverage.loseName(name);
  return object.reference;
}
