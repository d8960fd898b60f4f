// An `object_id` differs from run to run, so it is shown as whose it is: equal signs stand for equal numbers.

import type { Pieces } from "../heap/transcript";
import { soleObject, type Value } from "../heap/value";
import { isObjectId } from "../interpreter/evaluation/keys";
import type { Argument, Call, Node } from "../syntax/tree";
import { inspect, UNKNOWN } from "./inspect";
import type { RecordedMoment } from "./moment";
import type { PrintedText, Recording } from "./recording";

/** Gives an object's sign, such as ①. */
export type Naming = (value: Value) => string;

export function isIdCall(node: Argument | string | null): node is Call {
  return typeof node !== "string" && node?.kind === "call" && (node.name === "object_id" || node.name === "__id__");
}

/** For the last time that the call returned, between `since` and the moment. Null unless it gave one object's id. */
export function idText(
  recording: Recording,
  call: Call,
  since: number,
  moment: RecordedMoment,
  name: Naming,
): string | null {
  const events = recording
    .eventsBetween(since, moment.time)
    .filter((it) => it.kind === "called" && it.invocation.node === call);
  const [event] = events;
  if (event?.kind !== "called" || events.length > 1 || event.method.kind !== "core") return null;
  const { receiver } = event.invocation;
  const owner = isObjectId(event.result)
    ? name(receiver)
    : soleObject(receiver)
      ? UNKNOWN
      : inspect(moment.heap, receiver);
  return owner === UNKNOWN ? null : `‹id of ${owner}›`;
}

/** The printed text with its ids filled in, if they are all that is unknown of it. */
export function withIds(recording: Recording, print: PrintedText, name: Naming): Pieces {
  const { pieces, visit } = print;
  const call = print.call as Node;
  if (!visit || call.kind !== "call" || !pieces.includes(null)) return pieces;
  const parts = partsPrintedBy(call);
  const ids = parts.filter(isIdCall);
  // Two unknown parts with no text between them are one piece.
  const isApart = (part: Argument | string | null | undefined): boolean =>
    part === undefined || (typeof part === "string" && part !== "");
  const standsAlone = parts.every((part, at) => !isIdCall(part) || (isApart(parts[at - 1]) && isApart(parts[at + 1])));
  if (!standsAlone || ids.length !== pieces.filter((piece) => piece === null).length) return pieces;
  const texts = ids.map((id) => idText(recording, id, visit.before.time, print, name));
  return pieces.map((piece) => piece ?? texts.shift() ?? null);
}

function partsPrintedBy({ name, args }: Call): (Argument | string | null)[] {
  const opened = (arg: Argument): readonly (Argument | string | null)[] =>
    arg.kind === "string" && name !== "p" ? arg.parts.map(unwrapped) : [unwrapped(arg)];
  if (name === "print") return args.flatMap(opened);
  return name === "puts" || name === "p" ? args.flatMap((arg) => [...opened(arg), "\n"]) : [];
}

/** What is inside `#{…}` or parentheses. */
function unwrapped(part: Argument | string | null): Argument | string | null {
  const isWrapped = typeof part !== "string" && part?.kind === "sequence" && part.statements.length === 1;
  return isWrapped ? unwrapped(part.statements[0] ?? null) : part;
}
