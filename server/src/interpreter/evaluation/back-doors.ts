// The ways by which code reaches an object or a variable that nobody has handed to it: ObjectSpace, the top level's
// binding, `Fiber.current`, an exception's `receiver`, and blocks that Ruby runs in between the program's own steps.

import type { Call, Program } from "../../syntax/tree";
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
  const listsObjects =
    code.calls("each_object").some((call) => !listsModules(call)) || code.calls("_id2ref").length > 0;
  const traces = code.has("constants", "TracePoint") || code.calls("set_trace_func").length > 0;
  const readsDetails = EXCEPTION_DETAILS.some((name) => code.calls(name).some((call) => mayAskException(m, call)));
  const findsOwners =
    code.calls("attached_object").length > 0 ||
    code.calls("current").some(({ receiver }) => receiver?.kind === "constant" && receiver.name === "Fiber");
  world.exposesEverything = listsObjects || findsOwners || traces || readsDetails;
  // With no binding of its own, a template runs in the top level's.
  const rendersAtTopLevel =
    code.has("constants", "ERB") &&
    (code.calls("result_with_hash").length > 0 ||
      ["result", "run"].some((name) => code.calls(name).some(({ args }) => args.length === 0)));
  if (traces || rendersAtTopLevel || code.has("constants", "TOPLEVEL_BINDING")) exposeLocals(m, m.activation);
}

/** Classes and modules are within anybody's reach already. */
function listsModules({ args: [kind] }: Call): boolean {
  if (kind?.kind === "call") return kind.name === "singleton_class";
  return kind?.kind === "constant" && (kind.name === "Class" || kind.name === "Module");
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
  if (startsWriters(m.program)) startThread(m);
}

function startsWriters(program: Program): boolean {
  const code = writtenIn(program);
  return ["new", "start", "fork", "trap"].some((name) =>
    code.calls(name).some(({ receiver, block }) => {
      const starts = name === "trap" || (receiver?.kind === "constant" && receiver.name === "Thread");
      return starts && block?.kind === "block" && blockMayChange(program, block);
    }),
  );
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
