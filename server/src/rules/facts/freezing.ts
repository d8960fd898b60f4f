// How an object came to be frozen.

import type { HeapObject } from "../../heap/object";
import { traceBack, type ProvenanceStep } from "../../heap/provenance";
import type { Called, Mutation } from "../../interpreter/state/events";
import { groupBy } from "../../project/group-by";
import { forEachChild, type Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Span, StringLiteral } from "../../syntax/tree";
import type { Evidence } from "../rule";
import { placementOf } from "./placement";

export interface Freezing {
  /** Completes "`x` is …". */
  readonly what: string;
  readonly at: Span | null;
  readonly note: string;
  /** The literal that the magic comment froze. */
  readonly literal: StringLiteral | null;
}

export function freezingOf(evidence: Evidence, mutation: Mutation, object: HeapObject): Freezing {
  const { origin, site, shape, klass } = object;
  if (origin.kind === "result" && shape === "string") {
    if (origin.name === "a hash's key") {
      return { what: "a hash's frozen copy of a string key", at: site, note: "The key is stored here", literal: null };
    }
    return {
      what: "a string that Ruby hands out frozen",
      at: site,
      note: "The frozen string comes from here",
      literal: null,
    };
  }
  const literal = literalOf(evidence, mutation, object);
  if (literal) {
    const note = "`# frozen_string_literal: true` freezes this literal";
    return { what: "a frozen string literal", at: literal, note, literal };
  }
  const freeze = evidence.once(freezes).find(({ result }) => result.objects.includes(object));
  const what = klass?.name ? `a frozen ${klass.name}` : "frozen";
  return { what, at: freeze?.at ?? site, note: freeze ? "It is frozen here" : "It is made here", literal: null };
}

function freezes(evidence: Evidence): Called[] {
  return evidence.callsNamed("freeze");
}

/** All literals with one text are one object, so the provenance has to tell which of them was evaluated. */
function literalOf(evidence: Evidence, { target, at }: Mutation, object: HeapObject): StringLiteral | null {
  const text = object.fixed?.text ?? null;
  if (text === null) return null;
  const placement = placementOf(evidence);
  const literals = evidence.once(literalsByText).get(text) ?? [];
  const path = traceBack(target, (step) => step.value.provenance === null && step.value.objects.includes(object)) ?? [];
  const startsAt = (literal: StringLiteral, step: ProvenanceStep): boolean => {
    if (step.kind === "local") return encloses(step.at, literal);
    if (step.kind === "argument") return encloses(step.chain.callSite ?? step.at, literal);
    return placement.ancestorsOf(literal).some((outer) => {
      if (outer.kind === "def") return step.kind === "return" && outer.name === step.label;
      return (
        (outer.kind === "assign" || outer.kind === "operatorAssign") &&
        "name" in outer.target &&
        outer.target.name === step.label
      );
    });
  };
  const first = path.at(-1);
  const isFallback = (literal: StringLiteral): boolean => placement.parentOf(literal)?.kind === "def";
  const found = first
    ? literals.find((literal) => startsAt(literal, first))
    : (literals.find((literal) => encloses(at, literal) && literal.start === at.start) ??
      literals.find((literal) => isFallback(literal) && placement.parentOf(literal) === placement.methodAround(at)));
  const { sources } = evidence.interpretation;
  const near = literals.filter((literal) => sources.programAt(literal) === sources.programAt(first?.at ?? at));
  return found ?? (near.length === 1 ? (near[0] ?? null) : null);
}

function literalsByText(evidence: Evidence): Map<string, StringLiteral[]> {
  const strings: StringLiteral[] = [];
  const pending: Part[] = evidence.interpretation.sources.programs().flatMap((it) => (it.frozenStrings ? it.body : []));
  for (const part of pending) {
    if (part.kind === "string") strings.push(part);
    forEachChild(part, (child) => pending.push(child));
  }
  return groupBy(strings, ({ parts }) => (parts.every((part) => typeof part === "string") ? parts.join("") : null));
}

export function frozenObjects(evidence: Evidence): Set<HeapObject> {
  return new Set(evidence.callsNamed("freeze").flatMap(({ invocation }) => invocation.receiver.objects));
}
