// That a name's object is a copy, and what it still shares with its original.

import { isClassName } from "../../conventions";
import { soleObject } from "../../heap/value";
import type { Node } from "../../syntax/tree";
import { isMeantAsCopy, stillShared } from "../describe";
import { codes, series, type HoverLine, type HoverSubject } from "./subject";

/** A class's `merge` or `select` is a method of its own, and copies no class. */
function isOnClass(site: Node | null): boolean {
  const receiver = site?.kind === "call" ? site.receiver : null;
  if (receiver?.kind === "constant") return isClassName(receiver.name);
  return receiver?.kind === "call" && (receiver.name === "described_class" || receiver.name === "class");
}

export function copyLines(subject: HoverSubject): HoverLine[] {
  const sighting = subject.shown.at(-1);
  const copy = soleObject(sighting?.value);
  if (!sighting || copy?.origin.kind !== "copy") return [];
  if (subject.shown.some(({ value }) => soleObject(value)?.site !== copy.site)) return [];
  const site = copy.site as Node | null;
  const original =
    site?.kind === "call" && site.receiver && site.name !== "new" ? [" of ", subject.code(site.receiver)] : [];
  // On a receiver of unknown class, `-` may be a number's and `select` a query's.
  if (copy.outside) {
    const isCopy = isMeantAsCopy(copy.origin.how) && /^\w/.test(copy.origin.how) && !isOnClass(site);
    return isCopy ? [["Probably a shallow copy", ...original, ", which may share what is inside it"]] : [];
  }
  const agreed = (certainty: "surely" | "maybe"): string[][] =>
    subject.shown.map(({ heap, value }) => stillShared(heap, soleObject(value) ?? copy, certainty));
  const shared = codes(agreed("surely").reduce((all, steps) => all.filter((step) => steps.includes(step))));
  if (shared.length > 0) return [["A shallow copy", ...original, "; still shares ", ...series(shared)]];
  const doubtful = codes([...new Set(agreed("maybe").flat())]);
  if (doubtful.length > 0) return [["A shallow copy", ...original, "; may still share ", ...series(doubtful)]];
  return original.length > 0 && isMeantAsCopy(copy.origin.how) ? [["Made from a copy", ...original]] : [];
}
