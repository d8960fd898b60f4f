// Gives each object of a run its number and its key, in the order in which the program first shows it.

import type { HeapObject } from "../heap/object";
import type { Value } from "../heap/value";
import { className } from "./describe";
import type { Recording, Run } from "./recording";
import { framesAt, heldBy } from "./scene";

/** Objects that first show later than this, or deeper, get their numbers when they are first asked about. */
const STEPS_NUMBERED = 300;
const OBJECTS_NUMBERED = 300;

export interface Tag {
  readonly number: number;
  /** Made of the code that made the object, so that it survives edits elsewhere. */
  readonly key: string;
}

export class Tags {
  private readonly byRun = new Map<Run, Map<HeapObject, Tag>>();
  private readonly keysTaken = new Map<string, number>();

  constructor(private readonly recording: Recording) {}

  of(run: Run, object: HeapObject): Tag {
    const tags = this.byRun.get(run) ?? this.number(run);
    let tag = tags.get(object);
    if (!tag) {
      const code = object.site ? this.recording.source(object.site).slice(0, 24) : "";
      const stem = `${className(object)} ${object.origin.kind === "made" ? "" : object.origin.kind} ${code}`;
      const ordinal = (this.keysTaken.get(`${run.index} ${stem}`) ?? 0) + 1;
      this.keysTaken.set(`${run.index} ${stem}`, ordinal);
      tags.set(object, (tag = { number: tags.size + 1, key: `${stem} ${ordinal}` }));
    }
    return tag;
  }

  private number(run: Run): Map<HeapObject, Tag> {
    const tags = new Map<HeapObject, Tag>();
    this.byRun.set(run, tags);
    for (const step of run.steps.slice(0, STEPS_NUMBERED)) {
      const reached = new Set<HeapObject>();
      const reach = (value: Value): void => {
        for (const object of value.objects) if (reached.size < OBJECTS_NUMBERED) reached.add(object);
      };
      for (const frame of framesAt(this.recording, step)) for (const slot of frame.slots) reach(slot.value);
      for (const object of reached) {
        this.of(run, object);
        for (const slot of heldBy(step.heap, object)) reach(slot.value);
      }
      if (tags.size >= OBJECTS_NUMBERED) break;
    }
    return tags;
  }
}
