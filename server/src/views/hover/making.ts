// What a name's object is, and where and how it was made.

import type { HeapObject } from "../../heap/object";
import { Kind, mayBeObject, soleObject } from "../../heap/value";
import { classOf, moduleOf } from "../../interpreter/state/ruby-module";
import { groupBy } from "../../project/group-by";
import type { Node } from "../../syntax/tree";
import { circled } from "../circled";
import { className, immediates, isKeptByRuby, stillShared } from "../describe";
import type { Sighting } from "../recording";
import type { Tags } from "../tags";
import type { Phrase } from "../view-data";
import { codes, series, type HoverLine, type HoverSubject } from "./subject";

const MOST_SIGNS = 3;
const MOST_OPTIONS = 4;

export function whatItIs(subject: HoverSubject, tags: Tags): Phrase[] {
  const { sightings, shown } = subject;
  const values = codes([...new Set(sightings.flatMap(({ value }) => immediates(value)))]);
  if (!sightings.some(({ value }) => mayBeObject(value))) return series(values, " or ");
  const objects = [...new Set(shown.flatMap(({ value }) => value.objects))];
  const made = [...groupBy(objects, (object) => object.site ?? object).values()].map((group) =>
    madeAt(subject, tags, group),
  );
  const isUnseen = ({ value, run }: Sighting): boolean =>
    (value.kinds & Kind.unseen) !== 0 || (run !== shown[0]?.run && value.objects.some((it) => !objects.includes(it)));
  if (objects.length === 0) return series([["an object from code that is not in sight"], ...values], ", or ");
  // An outside object stands for whatever other runs have in its place, but not for the rest of this run's value.
  const isOpen = objects.some((it) => it.outside)
    ? !objects.some(isSetElsewhere) && shown.some(({ value }) => (value.kinds & Kind.unseen) !== 0)
    : sightings.some(isUnseen);
  const other = isOpen ? [["something from other code"]] : [];
  return series([...made, ...values, ...other], ", or ", MOST_OPTIONS);
}

function isSetElsewhere({ origin }: HeapObject): boolean {
  return origin.kind === "variable" || origin.kind === "constant";
}

/** Objects that one place made. */
function madeAt(subject: HoverSubject, tags: Tags, group: readonly HeapObject[]): HoverLine {
  const [object] = group;
  const [sighting] = subject.shown;
  if (!object || !sighting) return [];
  const { origin, site } = object;
  const kind: Phrase = classOf(object) ? { code: className(object) } : "an object";
  const module = moduleOf(object);
  if (module) return [module.isClass ? "the class " : "the module ", kind, object.inexact ? " or a subclass" : ""];
  const signs = group.slice(0, MOST_SIGNS).map((it) => circled(tags.of(sighting.run, it).number));
  const sign = ` ${signs.join(" ")}${group.length > MOST_SIGNS ? " …" : ""}`;
  const frozen = subject.shown.every(({ heap }) => heap.read(object).frozen === "yes") ? ", frozen" : "";
  if (!site || origin.kind === "self") return [kind, sign];
  if (origin.kind === "parameter") return [`the caller's object${sign}, passed as `, { code: origin.name }];
  if (isSetElsewhere(object)) return [kind, sign, ", set by code that is not in sight"];
  if (isKeptByRuby(object)) return [kind, sign, frozen, ", kept by Ruby"];
  if (object.outside) return [kind, sign, frozen, ", from ", subject.code(site), ...subject.where(site)];
  return [
    kind,
    sign,
    frozen,
    object.many || group.length > 1 ? ", one of several made" : ", made",
    ...subject.where(site),
  ];
}

export function copyLines(subject: HoverSubject): HoverLine[] {
  const sighting = subject.shown.at(-1);
  const copy = soleObject(sighting?.value);
  if (!sighting || copy?.origin.kind !== "copy") return [];
  if (subject.shown.some(({ value }) => soleObject(value)?.site !== copy.site)) return [];
  const site = copy.site as Node | null;
  const original =
    site?.kind === "call" && site.receiver && site.name !== "new" ? [" of ", subject.code(site.receiver)] : [];
  if (copy.outside) return [["Probably a shallow copy", ...original, ", which shares whatever is inside it"]];
  const shared = codes(stillShared(sighting.heap, copy));
  if (shared.length > 0) return [["A shallow copy", ...original, "; still shares ", ...series(shared)]];
  const doubtful = codes(stillShared(sighting.heap, copy, "maybe"));
  if (doubtful.length > 0) return [["A shallow copy", ...original, "; may still share ", ...series(doubtful)]];
  return original.length > 0 ? [["Made from a copy", ...original]] : [];
}
