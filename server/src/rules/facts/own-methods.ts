// On an unknown receiver a well-known name is taken for Ruby's own method, unless it looks like one of the project's.

import { classNamedAfter, isNamedLike } from "../../conventions";
import { prospectsOf } from "../../interpreter/calls/following";
import type { Declared } from "../../project/declared";
import type { Call, Node } from "../../syntax/tree";
import type { Evidence } from "../rule";

/** The classes of other files that define the method, and that the receiver is made by or named after. */
export function likelyDefiners(evidence: Evidence, { receiver, name }: Call): Declared[] {
  const { neighbours } = evidence.interpretation;
  if (!neighbours || !receiver) return [];
  return [...classesMaking(evidence, receiver), classNamedAfter(nameOf(receiver))]
    .flatMap((klass) => (CORE_COLLECTIONS.has(klass) ? [] : neighbours.namesakesOf(klass)))
    .filter(({ declaration }) => declaration.methods.includes(name));
}

/** The receiver is a variable that is given a `Context.new`, so its `merge` or `sort` is that class's own. */
export function isOfOtherClass(evidence: Evidence, { receiver }: Call): boolean {
  const classes = receiver ? classesMaking(evidence, receiver) : [];
  return (
    classes.length > 0 &&
    !classes.some((it) => CORE_COLLECTIONS.has(it) || isNamedLike("hash", it) || it === "Parameters")
  );
}

/** One of those classes has a method of this name that changes what its object holds. */
export function likelyChangesReceiver(evidence: Evidence, call: Call): boolean {
  const { effects } = evidence.interpretation;
  const paths = new Set(likelyDefiners(evidence, call).map(({ file }) => file.path));
  const definers = paths.size > 0 ? effects.ask((all) => all.definers(call.name)) : [];
  const routines = definers.flatMap((it) => (paths.has(it.file.path) ? (effects.routineOf(it) ?? []) : []));
  return routines.some((it) => it.member?.writes ?? prospectsOf(it.effects).changesState);
}

/** Projects add to these, and their well-known methods are still Ruby's. */
const CORE_COLLECTIONS = new Set(["Array", "Hash", "Set", "String"]);

function classesMaking({ flows }: Evidence, node: Node): string[] {
  const variable = node.kind === "local" ? node.local : node.kind === "instanceVariable" ? node.name : null;
  return (variable === null ? [] : flows.sourcesOf(variable)).flatMap(({ value, picked }) =>
    !picked && value.kind === "call" && value.name === "new" && value.receiver?.kind === "constant"
      ? value.receiver.name
      : [],
  );
}

/** `headers` for `headers`, and for `request.headers`. */
function nameOf(node: Node): string {
  return node.kind === "local" ? node.local.name : "name" in node ? node.name : "";
}
