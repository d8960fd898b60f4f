// Code by which one file reaches into what others do, unasked: threads, ObjectSpace, aliases of globals, and proxies.

import { forEachChild, type Part } from "../syntax/children";
import { encloses } from "../syntax/spans";
import type { Call, Program } from "../syntax/tree";
import { nameIn, type ModuleMembers } from "./members";
import { blockMayChange } from "./side-effects";

/** Each is the mark of a file that has such code anywhere. */
export type BackDoor = "starts writers" | "lists objects";

/** A call of this method of the file may run such code. With `ON_LOAD`, the code is outside any method. */
export function openerMark(door: BackDoor, method: string): string {
  return `${door} in ${method}`;
}

export const ON_LOAD = "(load)";

/** The file makes this global another name for some other, or the other way round. */
export function globalAliasMark(name: string): string {
  return `aliases ${name}`;
}

/** The file has a class whose objects may lack Ruby's `equal?` or `object_id`, or hand them on to another object. */
export const PROXY_MARK = "has proxy";

const IDENTITY = new Set(["equal?", "object_id", "__id__"]);
const FORWARDS = /^(undef_method|delegate|def_(instance_)?delegators?)$/;

export function backDoorMarksIn(program: Program, modules: readonly ModuleMembers[]): string[] {
  const { calls, text } = program;
  const writers = calls.filter((call) => startsWriter(program, call));
  const marks = [
    ...doorMarks(program, "starts writers", writers),
    ...doorMarks(program, "lists objects", calls.filter(listsObjects)),
  ];
  if (hasProxy(program, modules)) marks.push(PROXY_MARK);
  const visit = (part: Part): void => {
    if (part.kind === "alias" && part.name.startsWith("$"))
      marks.push(globalAliasMark(part.name), globalAliasMark(part.original));
    else if (part.kind === "undef" && part.names.some((name) => IDENTITY.has(name))) marks.push(PROXY_MARK);
    forEachChild(part, visit);
  };
  if (/alias[\s\\]*\$|\bundef\b/.test(text)) visit(program.body);
  return marks;
}

/** It starts a thread, or sets a signal's handler, whose block may change something. */
export function startsWriter(program: Program, { name, receiver, block }: Call): boolean {
  const isThread = receiver?.kind === "constant" && receiver.name === "Thread" && /^(new|start|fork)$/.test(name);
  return (isThread || name === "trap") && block?.kind === "block" && blockMayChange(program, block);
}

/** It asks ObjectSpace for objects other than classes and modules, which are within anybody's reach already. */
export function listsObjects({ name, args: [kind] }: Call): boolean {
  if (name !== "each_object") return name === "_id2ref";
  if (kind?.kind === "call") return kind.name !== "singleton_class";
  return kind?.kind !== "constant" || (kind.name !== "Class" && kind.name !== "Module");
}

/** Follows the calls back through the file's own methods, by name. */
function doorMarks({ calls, definitions }: Program, door: BackDoor, sites: readonly Call[]): string[] {
  if (sites.length === 0) return [];
  const openers = new Set<string>();
  const pending = [...sites];
  for (const site of pending) {
    const method = definitions.findLast((def) => encloses(def, site))?.name ?? ON_LOAD;
    if (openers.has(method)) continue;
    openers.add(method);
    for (const call of calls) if (call.name === method) pending.push(call);
  }
  return [door, ...[...openers].map((method) => openerMark(door, method))];
}

function hasProxy({ calls, definitions }: Program, modules: readonly ModuleMembers[]): boolean {
  // A BasicObject has no `object_id`, so its `method_missing` gets the call.
  const isBasic = modules.some(({ superclass }) => superclass === "BasicObject" || superclass === "::BasicObject");
  if (isBasic && definitions.some(({ name }) => name === "method_missing")) return true;
  if (calls.some(({ name, args }) => FORWARDS.test(name) && args.some((it) => IDENTITY.has(nameIn(it) ?? ""))))
    return true;
  return (
    calls.some(({ name }) => name === "instance_methods" || name === "public_instance_methods") &&
    calls.some(({ name, args }) => /^(undef_method|define_method)$/.test(name) && nameIn(args[0]) === null)
  );
}
