// What the views make of a recorded change: which objects it can really reach, and whether it left any mark on them.

import { isClassName, isNamedLike } from "../conventions";
import type { Contents } from "../heap/contents";
import type { HeapObject } from "../heap/object";
import { Kind, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { Mutation } from "../interpreter/state/events";
import { classOf } from "../interpreter/state/ruby-module";
import { changesNothing } from "../rules/facts/lookalikes";
import type { Part } from "../syntax/children";
import type { Argument, Node, Program, Span } from "../syntax/tree";
import { isWithin, partsAround, surelyPrecedes } from "./ancestry";
import { assignmentsIn } from "./assignments";
import { immediates } from "./describe";
import type { Name, Recording } from "./recording";
import { isValueUsed } from "./results";

/** The objects that a change may be made to. None where it raises instead. */
export function objectsChangedBy(recording: Recording, mutation: Mutation): readonly HeapObject[] {
  const { target, frozen, presumed, heap, name, at } = mutation;
  if (frozen === "yes") return [];
  if (!presumed) return target.objects;
  const isRuledOut = (object: HeapObject): boolean =>
    isRecord(object) && !canAnswer(object, name) && needsCollection(recording.sources.programAt(at), at as Node);
  return target.objects.filter((object) => heap.read(object).frozen !== "yes" && !isRuledOut(object));
}

const COLLECTIONS = new Set(["Array", "Hash", "Set", "String"]);

/** `Array.wrap(x) << 1` and `x << 1 if x.is_a?(Array)` change `x` only if it is a collection, which a record is not. */
function needsCollection(program: Program, change: Node): boolean {
  const receiver = receiverAt(change);
  const local = receiver?.kind === "local" ? receiver.local : null;
  const given = local
    ? assignmentsIn(program).filter(({ variable }) => variable?.kind === "local" && variable.local === local)
    : [];
  const sources = [
    receiver,
    ...given.flatMap(({ at, code }) =>
      surelyPrecedes(program, at, change) && at.end <= change.start ? (code as Node) : [],
    ),
  ];
  const isCollection = (it: Argument | null | undefined): boolean =>
    it?.kind === "constant" && COLLECTIONS.has(it.name);
  const converts = (it: Node | null): boolean =>
    it?.kind === "call" &&
    (it.receiver
      ? (it.name === "wrap" && isCollection(it.receiver)) || /^to_(a|ary|h|hash|s)$/.test(it.name)
      : COLLECTIONS.has(it.name));
  const isIt = (it: Argument | null | undefined): boolean => it?.kind === "local" && it.local === local;
  const asksClass = (it: Node): boolean =>
    it.kind === "and"
      ? asksClass(it.left) || asksClass(it.right)
      : it.kind === "call" &&
        /^(is_a|kind_of|instance_of)\?$/.test(it.name) &&
        isIt(it.receiver) &&
        isCollection(it.args[0]);
  const guards = (part: Part): boolean =>
    part.kind === "if"
      ? !!part.whenTrue && isWithin(change, part.whenTrue) && asksClass(part.condition)
      : part.kind === "case" &&
        isIt(part.subject) &&
        part.clauses.some(({ tests, body }) => isWithin(change, body) && tests.every(isCollection));
  return sources.some(converts) || partsAround(program, change).some(guards);
}

function isRecord({ shape, origin, site }: HeapObject): boolean {
  if (shape !== "unknown") return shape === "instance";
  const call = origin.kind === "result" ? (site as Node | null) : null;
  if (call?.kind !== "call" || call.receiver?.kind !== "constant") return false;
  return isClassName(call.receiver.name) && isNamedLike("givesInstance", call.name);
}

/** The class has a method of that name itself. */
function canAnswer(object: HeapObject, name: string): boolean {
  const isDefined = classOf(object)
    ?.lookUp(name, false)
    .some(({ kind }) => kind !== "unseen" && kind !== "missing");
  return isDefined === true;
}

/** On a receiver of unknown class, `n << 1` and `text.delete("-")` may only compute a result: a sign of it is that one is used. */
export function isAmbiguous(
  recording: Recording,
  { presumed, name, args: [argument], at, activation }: Mutation,
): boolean {
  if (!presumed || !argument) return false;
  const shapes = argument.objects.map(({ shape }) => shape);
  const mayBeNumber = (argument.kinds & (Kind.integer | Kind.unseen)) !== 0 || shapes.includes("unknown");
  const mayCompute = name === "<<" ? mayBeNumber : name === "delete" && shapes.includes("string");
  return mayCompute && isValueUsed(recording, at, activation);
}

/** The expression whose object a call, or an assignment to `a.b` or `a[i]`, is made on. */
export function receiverAt(node: Node): Node | null {
  const call = node.kind === "assign" || node.kind === "operatorAssign" ? node.target : node;
  return call.kind === "call" || call.kind === "callTarget" ? call.receiver : null;
}

/** All that the receiver written at `site` may have been. The event itself has one of those possibilities. */
export function receiverValueOf({ sightings }: Recording, { target, time }: Mutation, site: Span): Value {
  const seen = sightings.get(receiverAt(site as Node) as Name)?.findLast((it) => it.time < time)?.value;
  return seen && target.objects.every((object) => seen.objects.includes(object)) ? seen : target;
}

/** As `compact!` does to an array that has no nil, and as `date << 1` does. */
export function leavesNoTrace({ sightings, evidence }: Recording, mutation: Mutation): boolean {
  if (changesNothing(evidence, mutation)) return true;
  const { at, target, time, heap, change } = mutation;
  const object = soleObject(target);
  const after = at.kind === "call" && change !== "configures" ? sightings.get(at)?.find((it) => it.time > time) : null;
  if (!object || !after) return false;
  const [old, current] = [heap.read(object), after.heap.read(object)];
  return isFullyKnown(old) && isFullyKnown(current) && !differ(old, current);
}

/** All that it holds is known, so that a change to it would show. */
export function isFullyKnown({ object, list, table, text, openFields }: Contents): boolean {
  if (object.outside || object.many || openFields) return false;
  const isExact = (value: Value): boolean => areSame(value, value);
  if (list) return list.rest === null && list.items.every(isExact);
  if (table) return table.others === null && table.ordered && table.entries.every((it) => it.sure && isExact(it.value));
  if (object.shape === "string") return text !== null;
  // A stream or an enumerator has state that is not modelled as fields.
  const core = classOf(object)?.ancestors.find(({ isClass, isCore }) => isClass && isCore);
  return ["Object", "Struct", "Class", "Module"].includes(core?.name ?? "");
}

/** Whether two states of one object hold other things, or the same things in another order. */
export function differ(before: Contents, after: Contents): boolean {
  if (before === after) return false;
  const [earlier, later] = [valuesIn(before), valuesIn(after)];
  const isResized = earlier.length !== later.length || before.list?.size !== after.list?.size;
  return before.text !== after.text || isResized || earlier.some((value, index) => isReplaced(value, later[index]));
}

function valuesIn(contents: Contents): Value[] {
  const values: Value[] = [];
  contents.forEachValue((value) => values.push(value));
  return values;
}

/** A slot that has only become less certain, as after a call of unseen code, has not been given another value. */
export function isReplaced(old: Value | undefined, value: Value | undefined): boolean {
  if (!old || !value) return true;
  const sameOptions =
    old.objects.length === value.objects.length && old.objects.every((it) => value.objects.includes(it));
  return !areSame(old, value) && !(sameOptions && immediates(old).join() === immediates(value).join());
}
