// The methods of String that give the receiver, a copy, or the one frozen string that Ruby keeps for a text.

import { union, UNSEEN, type Value } from "../../heap/value";
import type { Argument, Node, StringLiteral } from "../../syntax/tree";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { frozenLiteral, isStatic, spells } from "../../interpreter/evaluation/literals";
import type { Machine } from "../../interpreter/state/machine";
import { freeze, pooledString } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { classOf } from "../../interpreter/state/ruby-module";
import { permanent } from "../../interpreter/state/world";
import { ofSameClass } from "./string-edits";

/** The role of a string that Ruby 3.4 "chills": it is not frozen, but `+` copies it as if it were. */
export const CHILLED = "chilled";

/** The receiver as written, if the call is written on a literal with no interpolation. */
function literalReceiver({ invocation: { node }, name }: CoreCall): StringLiteral | null {
  const written = node?.kind === "call" && node.name === name ? node.receiver : null;
  return written?.kind === "string" && isStatic(written) ? written : null;
}

/** A literal stays chilled until it is first changed. */
function mayBeChilled({ object, text: now }: CoreCall): boolean {
  const site = object.site as Node | null;
  if (object.outside || object.role === CHILLED) return true;
  if (site?.kind !== "string" || !isStatic(site)) return false;
  return now === null || spells(site, now);
}

/** The pool tells encodings apart. A literal has that of the source, and so has its copy until it is changed. */
function isAsWritten(call: CoreCall): boolean {
  const { m, object, text } = call;
  if (object.klass !== m.world.core("String")) return false;
  let written: Argument | null | undefined = object.site as Node | null;
  if (written?.kind === "call") {
    if (written.name === "new" && written.args.length === 1) written = written.args[0];
    else if (written.name === "+@" || written.name === "dup") written = written.receiver;
  }
  return spells(written, text) && isUnchanged(call);
}

function isUnchanged({ m, object }: CoreCall): boolean {
  if (object.many || object.outside) return false;
  return !m.events.some((event) => event.kind === "mutated" && event.target.objects.includes(object));
}

/** A frozen string that Ruby keeps for the whole run, as it does the name of a symbol. */
export function keptString(m: Machine, keeper: string, text: string | null, name = keeper): Value {
  if (text === null) return pooledString(m, null, name);
  const key = `${keeper} ${text}`;
  const kept = m.world.literals.get(key);
  if (kept) return kept.reference;
  const made = pooledString(m, text, name);
  for (const object of made.objects) m.world.literals.set(key, permanent(object));
  return made;
}

function unfrozen(call: CoreCall): Value {
  if (literalReceiver(call)) return call.newString(call.text);
  const { frozen } = call.contents;
  if (frozen === "no" && !mayBeChilled(call)) return call.receiver;
  const copy = ofSameClass(call, call.text);
  return frozen === "yes" ? copy : union(call.receiver, copy);
}

/** A frozen string may itself become the pool's one for its text. */
function deduplicated(call: CoreCall): Value {
  const { m, object } = call;
  if (object.fixed && !object.outside) return call.receiver;
  if (literalReceiver(call) || isAsWritten(call)) return frozenLiteral(m, call.text);
  if (call.contents.frozen !== "no") escape(m, call.receiver);
  if (!isPlain(call)) return UNSEEN;
  return isUnchanged(call)
    ? keptString(m, `the pool's copy of #${object.id}`, call.text, call.name)
    : pooledString(m, call.text, call.name);
}

/** Ruby compiles `"text".freeze` to the frozen literal. Whether it does so for other spellings depends on its parser. */
function frozen(call: CoreCall): Value {
  const { m, invocation } = call;
  const literal = literalReceiver(call);
  const written = literal && m.sources.textOf({ start: (invocation.node ?? literal).start, end: literal.end + 1 });
  if (written && /^("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*')\.$/.test(written)) return frozenLiteral(m, call.text);
  freeze(m, call.object);
  return literal ? union(call.receiver, frozenLiteral(m, call.text)) : call.receiver;
}

function isPlain({ m, object }: CoreCall): boolean {
  return classOf(object)?.realClass === m.world.core("String") && !object.inexact;
}

/** An instance of a subclass is copied to a plain String. */
function asPlainString(call: CoreCall): Value {
  if (isPlain(call)) return call.receiver;
  const copy = call.newString(call.text, call.asCopy);
  return call.object.inexact ? union(call.receiver, copy) : copy;
}

export const STRING_IDENTITY: ModelTable = {
  "to_s to_str": { returns: asPlainString, total: true },
  "+@": { returns: unfrozen, total: true },
  "-@ dedup": { returns: deduplicated, total: true },
  freeze: { returns: frozen, total: true },
};
