// Two reads of one slot give one object, even where we do not know which, as long as the collection stays as it is.

import { AttachedMap } from "../../syntax/attached-map";
import type { Contents } from "../../heap/contents";
import { isOnly, Kind, NO_TOKEN, soleObject, withToken, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";

interface Slot {
  /** Says which of the objects that the receiver stands for is meant, and which key. */
  readonly name: string;
  /** The contents of a key whose text is unknown, since a change of its text makes it another key. */
  readonly keyContents: Contents | null;
}

interface SlotValue extends Slot {
  readonly value: Value;
}

// Each change gives an object new contents, so what is noted for its contents holds for as long as it has them.
const reads = new AttachedMap<Contents, Map<string, SlotValue>>();
const stores = new AttachedMap<Contents, SlotValue>();

/** Null where the key may be found by other means than its value, or the receiver may change through an alias. */
function slotOf({ m, receiver, object, contents }: CoreCall, key: Value): Slot | null {
  const text = soleObject(key);
  const isText =
    text?.klass === m.world.core("String") && !text.many && !text.outside && contents.table?.byIdentity === "no";
  if (object.outside || receiver.token === NO_TOKEN || key.token === NO_TOKEN) return null;
  if (!isText && !isOnly(key, Kind.integer | Kind.symbol)) return null;
  const keyContents = text && m.heap.read(text);
  const known = keyContents?.text ?? key.known;
  const id = known === null ? `#${key.token}` : `${key.kinds} ${known}`;
  return { name: `${receiver.token} ${m.heap.disturbedAt} ${id}`, keyContents: known === null ? keyContents : null };
}

/** `value` has just been read from the receiver. Gives it with the token that any earlier read of the slot gave. */
export function asReadBefore(call: CoreCall, key: Value, value: Value): Value {
  const slot = soleObject(value)?.many === false || value.token === NO_TOKEN ? null : slotOf(call, key);
  if (!slot) return value;
  const noted = reads.get(call.contents) ?? new Map<string, SlotValue>();
  const earlier = noted.get(slot.name);
  if (earlier?.keyContents === slot.keyContents) return withToken(value, earlier.value.token);
  reads.set(call.contents, noted.set(slot.name, { ...slot, value }));
  return value;
}

/** The receiver has just been given `value` under a key that we cannot tell from its others. */
export function noteStore(call: CoreCall, key: Value, value: Value): void {
  const slot = call.object.many || call.m.isDead() ? null : slotOf(call, key);
  if (slot) stores.set(call.contents, { ...slot, value });
}

/** What the last change of the receiver has stored under this very key. */
export function storedUnder(call: CoreCall, key: Value): Value | null {
  const stored = stores.get(call.contents);
  const slot = stored && slotOf(call, key);
  return slot?.name === stored?.name && stored && slot?.keyContents === stored.keyContents ? stored.value : null;
}
