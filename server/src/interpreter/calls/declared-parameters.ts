// An argument that comes from unseen code has the class that the method's `sig` or RBS comment declares.

import { identified, Kind, makeValue, NO_TOKEN, type Value } from "../../heap/value";
import { declaredParameterClasses } from "../../project/declared-types";
import { lastPartOf } from "../../project/names";
import { outlineOf } from "../../project/outline";
import type { Local } from "../../syntax/tree";
import type { Machine } from "../state/machine";
import { newOutsider } from "../state/memory";

const IMMEDIATES: ReadonlyMap<string, number> = new Map([
  ["NilClass", Kind.nil],
  ["TrueClass", Kind.true],
  ["FalseClass", Kind.false],
  ["Integer", Kind.integer],
  ["Float", Kind.float],
  ["Symbol", Kind.symbol],
]);

const CONTAINERS = new Set(["String", "Array", "Hash"]);

/** Null where the value is known already, or the signature says nothing that the heap can hold. */
export function asDeclared(m: Machine, { scope, name }: Local, value: Value): Value | null {
  if (value.kinds !== Kind.unseen || value.objects.length > 0 || scope.kind !== "method") return null;
  const program = m.sources.programAt(scope);
  const classes = declaredParameterClasses(program, scope).get(name);
  if (!classes) return null;
  // In `module Types; class Integer`, a signature's `Integer` is the project's.
  const isShadowed = (className: string): boolean =>
    outlineOf(program).declarations.some((it) => lastPartOf(it.name) === className && it.outer >= 0) ||
    (m.loader?.neighbours.mayDeclare(className) === true &&
      [...m.loader.neighbours.project.namespacesWith(className)].some((it) => it !== ""));
  const [container, other] = classes.filter((it) => !IMMEDIATES.has(it));
  if (other || (container && !CONTAINERS.has(container)) || classes.some(isShadowed)) return null;
  const kinds = classes.reduce((all, it) => all | (IMMEDIATES.get(it) ?? 0), 0);
  const objects = container ? [newOutsider(m, { kind: "parameter", name }, m.world.core(container))] : [];
  for (const object of objects) object.inexact = true;
  const token = value.token === NO_TOKEN && kinds === 0 ? (objects[0]?.id ?? NO_TOKEN) : value.token;
  return identified(makeValue(token, objects, kinds, null, value.provenance));
}
