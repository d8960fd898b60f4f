// Gives each object of a run its number and its key, in the order in which the program first shows it.

import type { HeapObject } from "../heap/object";
import { className } from "./describe";
import { Picture } from "./picture";
import type { Recording, Run } from "./recording";

/** Objects that first show later than this get their numbers when they are first asked about. */
const STEPS_NUMBERED = 200;
const OBJECTS_NUMBERED = 100;

export interface Tag {
  readonly number: number;
  /** Made of the code that made the object, so that it survives edits elsewhere. */
  readonly key: string;
}

interface Numbering {
  readonly tags: Map<HeapObject, Tag>;
  /** How many keys start with each stem. */
  readonly stems: Map<string, number>;
}

export class Tags {
  private readonly byRun = new Map<Run, Numbering>();

  constructor(private readonly recording: Recording) {}

  of(run: Run, object: HeapObject): Tag {
    const { tags, stems } = this.byRun.get(run) ?? this.number(run);
    let tag = tags.get(object);
    if (!tag) {
      const code = object.site ? this.recording.source(object.site).slice(0, 24) : "";
      const stem = `${className(object)} ${object.origin.kind === "made" ? "" : object.origin.kind} ${code}`;
      const ordinal = (stems.get(stem) ?? 0) + 1;
      stems.set(stem, ordinal);
      tags.set(object, (tag = { number: tags.size + 1, key: `${stem} ${ordinal}` }));
    }
    return tag;
  }

  private number(run: Run): Numbering {
    const numbering: Numbering = { tags: new Map(), stems: new Map() };
    this.byRun.set(run, numbering);
    for (const step of run.steps.slice(0, STEPS_NUMBERED)) {
      for (const object of new Picture(this.recording, step).objects.keys()) this.of(run, object);
      if (numbering.tags.size >= OBJECTS_NUMBERED) break;
    }
    return numbering;
  }
}
