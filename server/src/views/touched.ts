// In a method that is shown on its own, the objects that a step is about. The diagram folds away what shares nothing with them.

import type { HeapObject } from "../heap/object";
import { isWithin } from "./ancestry";
import type { CaptionWords } from "./caption-words";

/** Null in a script's run and at the top level, where the whole picture is the story. */
export function touchedBy({ recording, step, difference, mentioned }: CaptionWords): HeapObject[] | null {
  if (step.run.index === 0) return null;
  const { now, changed, made, lost } = difference;
  const since = step.visit?.before.time ?? step.baseline?.time ?? 0;
  const touched = new Set([...mentioned, ...changed.keys(), ...made, ...lost.keys()]);
  for (const [name, sightings] of step.statement ? recording.sightings : []) {
    const seen =
      name.kind !== "self" &&
      isWithin(name, step.span) &&
      sightings.findLast(({ time }) => since < time && time < step.time);
    for (const object of seen ? seen.value.objects : [])
      if (object.shape !== "module" || name.kind === "local") touched.add(object);
  }
  return [...touched].filter((object) => now.objects.has(object) || lost.has(object));
}
