// The objects that some code made, in order, so that evaluating it again can make the very same ones.

import { HeapObject, type Birth } from "./object";

let current: Journal | null = null;

export class Journal {
  /** How many objects have been made, or made again. */
  count = 0;
  /** The code has asked for another kind of object than it did the first time. */
  diverged = false;

  constructor(readonly objects: HeapObject[]) {}

  record<T>(body: () => T): T {
    return recordingIn(this, body);
  }

  next(birth: Birth): HeapObject {
    const known = this.objects[this.count];
    const fits = known?.shape === birth.shape && known.klass === birth.klass && known.role === (birth.role ?? "");
    if (known && !fits) this.diverged = true;
    return (this.objects[this.count++] = fits ? known : new HeapObject(birth));
  }
}

function recordingIn<T>(journal: Journal, body: () => T): T {
  const outer = current;
  current = journal;
  try {
    return body();
  } finally {
    current = outer;
  }
}

/** A new object; or, while code is evaluated again, the one that it made here before. */
export function born(birth: Birth): HeapObject {
  return current ? current.next(birth) : new HeapObject(birth);
}
