// The clauses of a caption that tell the marks in its picture: variables, changed and frozen objects, new and lost ones.

import { HeapObject } from "../heap/object";
import { soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { CaptionWords } from "./caption-words";
import { joined, listed } from "./describe";
import type { ObjectChange } from "./difference";
import type { ShownFrame } from "./frames";

const MOST_VARIABLES = 3;

interface Assigned {
  /** As the caption writes it. */
  readonly name: string;
  readonly value: Value;
}

/** Empty only if nothing is marked, apart from objects that are new or lost and the variables of the frame `told`. */
export function changeClauses(words: CaptionWords, told: ShownFrame | null): string[] {
  const fields = assignedFields(words);
  const variables = [...assignedVariables(words, told), ...fields.assigned];
  const changed = [...words.difference.changed].filter(([object]) => object !== fields.holder);
  const isAlone = variables.length === 1;
  const assignments = variables.map((it) => assignment(words, it, isAlone));
  return [
    ...(assignments.length > 0 ? [listed(assignments, MOST_VARIABLES)] : []),
    ...mutationClauses(words, changed),
    ...freezingClauses(words),
  ];
}

/** The new and the lost objects that no other clause has named. */
export function birthClauses(words: CaptionWords): string[] {
  const { made, lost } = words.difference;
  const verb = (objects: readonly HeapObject[]): string => (objects.length === 1 ? "is" : "are");
  const unnamed = made.filter((object) => !words.mentioned.has(object));
  const gone = [...lost.keys()];
  return [
    ...(unnamed.length > 0 ? [`${words.signs(unnamed)} ${verb(unnamed)} new`] : []),
    ...(gone.length > 0 ? [`nothing refers to ${words.signs(gone)} any more`] : []),
  ];
}

function assignedVariables(words: CaptionWords, told: ShownFrame | null): Assigned[] {
  const { variables, now } = words.difference;
  const inScope = new Set<string | null | undefined>(["constants", now.frames.at(-1)?.key]);
  for (const { key, parent } of now.frames.toReversed()) if (inScope.has(key)) inScope.add(parent);
  const inFrames = new Set(variables.flatMap(({ slot, holder }) => (holder instanceof HeapObject ? [] : slot.label)));
  return variables.flatMap(({ slot: { label, value }, holder }) => {
    if (holder instanceof HeapObject)
      return inFrames.has(label) ? [] : { name: `\`${label}\` in ${words.sign(holder)}`, value };
    if (holder === told) return [];
    return { name: `${inScope.has(holder.key) ? "" : "the caller's "}\`${label}\``, value };
  });
}

/** Where all that happened to `self` is that the running code assigned its instance variables, those are named instead. */
function assignedFields({ difference, step }: CaptionWords): { holder: HeapObject | null; assigned: Assigned[] } {
  const self = soleObject(step.activation.self);
  const mutations = (self && difference.changed.get(self)?.mutations) ?? [];
  const names = new Set(mutations.map(({ name }) => name));
  const slots = (self && difference.now.objects.get(self)?.filter(({ label }) => names.has(label))) ?? [];
  if (slots.length === 0 || slots.length < names.size) return { holder: null, assigned: [] };
  return { holder: self, assigned: slots.map(({ label, value }) => ({ name: `\`${label}\``, value })) };
}

function assignment(words: CaptionWords, { name, value }: Assigned, atLength: boolean): string {
  if (value.objects.length === 0) return `${name} is now ${words.described(value)}`;
  const others = atLength ? words.namesOf(value).filter((other) => other !== name) : [];
  if (others.length > 0)
    return `${name} now refers to ${words.described(value)}, as ${others.length === 1 ? "does" : "do"} ${joined(others)}`;
  return `${name} now refers to ${atLength ? words.introduced(value) : words.described(value)}`;
}

const CHANGED = { surely: "changed", probably: "probably changed", maybe: "may have changed" } as const;

function mutationClauses(words: CaptionWords, changed: readonly (readonly [HeapObject, ObjectChange])[]): string[] {
  const clauses = Object.entries(CHANGED).flatMap(([certainty, verb]) => {
    const objects = changed.filter(([, change]) => change.certainty === certainty).map(([object]) => object);
    return objects.length === 0 ? [] : `${words.signs(objects)} ${verb}`;
  });
  const [only] = changed;
  if (!only || changed.length > 1) return clauses;
  const [{ reference }, { certainty }] = only;
  const names = words.namesOf(reference);
  const verb = certainty === "maybe" ? "would see" : names.length === 1 ? "sees" : "see";
  if (names.length > 0) return [...clauses, `${joined(names)} ${verb} it`];
  const temporary = words.difference.now.frames
    .at(-1)
    ?.slots.find((it) => it.role === "temporary" && it.isCode && areSame(it.value, reference));
  return temporary ? [...clauses, `it is \`${temporary.label}\``] : clauses;
}

function freezingClauses(words: CaptionWords): string[] {
  const frozen = [...words.difference.frozen];
  const sure = frozen.flatMap(([object, certainty]) => (certainty === "surely" ? object : []));
  const unsure = frozen.flatMap(([object, certainty]) => (certainty === "surely" ? [] : object));
  return [
    ...(sure.length > 0 ? [`${words.signs(sure)} ${sure.length === 1 ? "is" : "are"} now frozen`] : []),
    ...(unsure.length > 0 ? [`${words.signs(unsure)} may now be frozen`] : []),
  ];
}
