// In a script: what a name or an expression holds, as Ruby would print it, pass by pass.

import { soleObject } from "../../heap/value";
import type { Node } from "../../syntax/tree";
import { isWithin } from "../ancestry";
import { inspect } from "../inspect";
import { cutShort } from "../passes";
import { handleOf, isNameLike, type Recording, type Sighting } from "../recording";
import { isValueUsed } from "../results";
import type { Phrase } from "../view-data";
import { codes, series, type HoverLine, type HoverSubject } from "./subject";

const MOST_PASSES = 6;

/** Null unless a script's own run is all there is to the code, and something of each value is known. */
export function valuesShown({ interpretation }: Recording, sightings: readonly Sighting[]): Phrase[] | null {
  if (!interpretation.isScript || sightings.some(({ run }) => run.index !== 0)) return null;
  const texts = [...new Set(sightings.map(({ heap, value }) => inspect(heap, value)))];
  if (texts.some((text) => /^(\?|\{\?\}|\[\*\?\]|#<\S+>)$/.test(text))) return null;
  return series(codes(texts.map((text) => cutShort(text))), " or ", MOST_PASSES);
}

/** An empty literal that is still empty needs no telling, and another file's tables are not the script's own data. */
export function valueLines({ recording, sightings }: HoverSubject): HoverLine[] {
  const isNoNews = sightings.every(({ heap, value }) => {
    const { site, shape } = soleObject(value) ?? {};
    return (
      shape === "module" ||
      (!!site && !recording.sources.isOwn(site)) ||
      (!!site && /^(\[\]|\{\})$/.test(inspect(heap, value)) && ["array", "hash"].includes((site as Node).kind))
    );
  });
  const values = isNoNews ? null : valuesShown(recording, sightings);
  const isTelling = values?.some((it) => typeof it === "object" && "code" in it && !/^\[(\?, )*\?\]$/.test(it.code));
  return values && isTelling ? [["Value here: ", ...values]] : [];
}

/** The operator, call or interpolated string under the cursor whose value is worth telling. */
export function expressionAt(recording: Recording, offset: number): readonly [Node, readonly Sighting[]] | null {
  const cursor = { start: offset, end: offset + 1 };
  const calls = recording.program.calls.filter((call) => !isNameLike(call) && isWithin(cursor, handleOf(call)));
  const others = [...recording.expressions.keys()].filter((node) => isWithin(cursor, node));
  const [node] = [...calls, ...others].sort((a, b) => a.end - a.start - (b.end - b.start));
  const sightings = node && (node.kind === "call" ? recording.sightings.get(node) : recording.expressions.get(node));
  const [first] = sightings ?? [];
  if (!node || !sightings || !first) return null;
  const isCommand = node.kind === "call" && !node.receiver && !isValueUsed(recording, node, first.activation);
  return isCommand && first.value.objects.length === 0 && inspect(first.heap, first.value) === "nil"
    ? null
    : [node, sightings];
}
