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
  /** How many of the run's steps have had their objects numbered. */
  steps: number;
}

export class Tags {
  private readonly byRun = new Map<Run, Numbering>();

  constructor(private readonly recording: Recording) {}

  /** Pictures are dear, so it looks no further into the run than the object's first one. */
  of(run: Run, object: HeapObject): Tag {
    const numbering = this.byRun.get(run) ?? { tags: new Map<HeapObject, Tag>(), stems: new Map(), steps: 0 };
    this.byRun.set(run, numbering);
    while (!numbering.tags.has(object) && numbering.steps < STEPS_NUMBERED && numbering.tags.size < OBJECTS_NUMBERED) {
      const step = run.steps[numbering.steps++];
      if (!step) break;
      for (const shown of new Picture(this.recording, step).objects.keys()) this.tag(numbering, shown);
    }
    return this.tag(numbering, object);
  }

  private tag({ tags, stems }: Numbering, object: HeapObject): Tag {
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
}
