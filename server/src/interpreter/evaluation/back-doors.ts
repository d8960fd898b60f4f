// The ways by which code reaches an object or a variable that nobody has handed to it: ObjectSpace, the top level's
// binding, `Fiber.current`, an exception's `receiver`, and blocks that Ruby runs in between the program's own steps.

import type { Call } from "../../syntax/tree";
import { listsObjects, startsWriter } from "../../project/back-doors";
import { blockMayChange } from "../../project/side-effects";
import type { Invocation } from "../state/block";
import { exposeLocals } from "../state/escape";
import type { Machine } from "../state/machine";
import { writtenIn } from "../state/written";

/** An exception's readers of the objects that the failed call or match was working on. */
const EXCEPTION_DETAILS = ["receiver", "matchee", "key", "args", "exit_value", "result"];

/** Before the file's first statement. */
export function openBackDoors(m: Machine): void {
  const { program, world } = m;
  const code = writtenIn(program);
  const { project } = m.coverage;
  const isCore = (name: string): boolean => world.hasCore(name);
  const findsAny = program.calls.some(listsObjects) || project.mayOpen("lists objects", isCore);
  const traces = code.has("constants", "TracePoint") || code.calls("set_trace_func").length > 0;
  const readsDetails = EXCEPTION_DETAILS.some((name) => code.calls(name).some((call) => mayAskException(m, call)));
  const findsOwners =
    code.calls("attached_object").length > 0 ||
    code.calls("current").some(({ receiver }) => receiver?.kind === "constant" && receiver.name === "Fiber");
  world.exposesEverything = findsAny || findsOwners || traces || readsDetails;
  if (project.mayOpen("starts writers", isCore)) startThread(m);
  // With no binding of its own, a template runs in the top level's.
  const rendersAtTopLevel =
    code.has("constants", "ERB") &&
    (code.calls("result_with_hash").length > 0 ||
      ["result", "run"].some((name) => code.calls(name).some(({ args }) => args.length === 0)));
  if (traces || rendersAtTopLevel || code.has("constants", "TOPLEVEL_BINDING")) exposeLocals(m, m.activation);
}

function mayAskException(m: Machine, { receiver, name, args }: Call): boolean {
  if (args.length > 0 || !receiver) return false;
  if (receiver.kind === "global") return receiver.name === "$!";
  const code = writtenIn(m.program);
  if (receiver.kind === "local" && code.has("exceptions", receiver.local.name)) return true;
  // A script may also hand an exception about before it asks.
  return m.coverage.isScript && ["receiver", "matchee", "exit_value"].includes(name) && code.rescues;
}

/** After the file's last statement: any of its methods may find one of its threads, or its signal handlers, at work. */
export function leaveThreadsRunning(m: Machine): void {
  if (m.program.calls.some((call) => startsWriter(m.program, call))) startThread(m);
}

/** From here on, code runs in between the program's own steps. One that has no `thread` of its own never ends. */
export function startThread(m: Machine, thread = m.world.main): void {
  if (!m.heap.threads.includes(thread)) m.heap.threads = [...m.heap.threads, thread];
}

/** Ruby may switch to another thread before any statement and after any call. */
export function letThreadsRun({ heap }: Machine): void {
  if (heap.threads.length > 0) heap.disturb();
}

const INSTALL_HANDLERS = new Set(["trap", "trace_var", "set_trace_func", "define_finalizer"]);

/** Before an unseen call. The handler of a signal or of a trace runs at any moment, as a thread does. */
export function noteHandler(m: Machine, { receiver, name, block, args }: Invocation): void {
  const origin = receiver.objects[0]?.origin;
  if (!INSTALL_HANDLERS.has(name) && !(origin?.kind === "constant" && origin.name === "TracePoint")) return;
  const isPassed = block !== null || args.list.items.some(({ objects }) => objects[0]?.shape === "proc");
  if (block?.kind === "closure" ? blockMayChange(m.sources.programAt(block.node), block.node) : isPassed)
    startThread(m);
}
