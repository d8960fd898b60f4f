// Keys of a class that defines its own `hash` and `eql?`. We assume that two with different hashes are not `eql?`.

import type { Answer } from "../../heap/answer";
import { tick } from "../../heap/clock";
import type { Entry, KeyId, Table } from "../../heap/table";
import { INTEGER, knownInteger, soleObject, truthiness, withToken, type Value } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import { consult, defines, rehearse } from "../calls/callbacks";
import { send } from "../calls/dispatch";
import { equalityId } from "./keys";
import type { Machine } from "../state/machine";
import type { World } from "../state/world";

/** For each program, the token of every hash code that it has asked for, by the id of what was hashed, and the reverse. */
const codes = new WeakMap<World, { readonly tokens: Map<string, number>; readonly ids: Map<number, string> }>();

/** What Ruby's own `hash` gives: an unknown integer, which is the same for values that are `eql?`. */
export function hashCodeOf(m: Machine, value: Value): Value {
  const id = equalityId(m, value);
  if (id === null) return INTEGER;
  const known = codes.get(m.world) ?? { tokens: new Map<string, number>(), ids: new Map<number, string>() };
  const token = known.tokens.get(id) ?? tick();
  codes.set(m.world, known);
  known.tokens.set(id, token);
  known.ids.set(token, id);
  return withToken(INTEGER, token);
}

export function isOwnKeyId(id: string): boolean {
  return id.startsWith("<");
}

/** Equal for two such keys whose `hash` is the same; null unless that method only hashes values that we know. */
export function ownKeyId(m: Machine, key: Value): KeyId {
  const object = soleObject(key);
  if (!object || object.many || object.inexact || m.isDead() || m.isExhausted()) return null;
  if (!defines(m, key, "hash") || !defines(m, key, "eql?")) return null;
  const { result, changes } = rehearse(m, () => send(m, key, "hash"));
  const code = knownInteger(result)?.toFixed(1) ?? codes.get(m.world)?.ids.get(result.token);
  return changes || code === undefined ? null : `<${code}>`;
}

/** The key's id in this table, unless it shares its hash with another key there that it may not be `eql?` to. */
export function ownKeyIdIn(m: Machine, table: Table, key: Value): KeyId {
  const id = ownKeyId(m, key);
  const rivals = id === null ? [] : table.entries.filter((entry) => entry.id === id || `<${entry.id}>` === id);
  const isKey = (entry: Entry): boolean => entry.id === id && isEql(m, key, entry.key) === "yes";
  return table.others === null && rivals.every(isKey) ? id : null;
}

/** Whether two such keys are one; null where either is some other kind of key. */
export function areOneOwnKey(m: Machine, a: Value, b: Value): Answer | null {
  const left = ownKeyId(m, a);
  const right = left === null ? null : ownKeyId(m, b);
  if (right === null) return null;
  const eql = isEql(m, a, b);
  return left === right || eql === "no" ? eql : "maybe";
}

function isEql(m: Machine, a: Value, b: Value): Answer {
  return areSame(a, b) ? "yes" : truthiness(consult(m, a, "eql?", [b]));
}
