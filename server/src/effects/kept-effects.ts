// The effects that have been worked out so far, each with what it was worked out from. Nothing here is trusted: the
// solver uses an entry only after checking that all of that is still the same.

import type { Effects, RoutineId } from "./data";
import type { Question } from "./surroundings";

export interface SolvedRoutine {
  readonly effects: Effects;
  /** How deep its calls were allowed to go. */
  readonly depth: number;
  /** How deep they do go; Infinity if some lay too deep to follow. */
  readonly height: number;
  /** Two with the same stamp have the same height, and are alike to a caller. */
  readonly stamp: number;
}

/** Plain data. */
export interface EffectsEntry extends SolvedRoutine {
  /** The routine's, from its file's outline. */
  readonly version: number;
  /** Of the declaration around it, and the full name of that. */
  readonly position: number;
  readonly owner: string;
  readonly questions: readonly Question[];
  /** The hash of the answer to each question. */
  readonly answers: readonly number[];
  readonly callees: readonly (readonly [RoutineId, depth: number, stamp: number])[];
}

/** By the routine's position. A routine has one entry for each depth at which its effects may differ. */
export type FileEntries = Map<number, EffectsEntry[]>;

/** Holds the entries of whole files in little room. */
export interface EffectsStore {
  read(path: string): FileEntries | undefined;
  write(path: string, entries: FileEntries): void;
}

/** Past this many routines, the files that were used longest ago go to the store, or are forgotten. */
const MAX_ROUTINES = 3_000;

export class EffectsCache {
  /** How many methods have been evaluated. */
  evaluations = 0;
  store: EffectsStore | null = null;
  /** The least recently used comes first. */
  private readonly files = new Map<string, FileEntries>();
  private readonly unstored = new Set<string>();

  entriesOf(path: string): FileEntries {
    const entries = this.files.get(path) ?? this.store?.read(path) ?? new Map<number, EffectsEntry[]>();
    this.files.delete(path);
    this.files.set(path, entries);
    return entries;
  }

  /** It takes the place of the routine's entries that would serve at its depth. */
  keep({ path, routine }: RoutineId, entry: EffectsEntry): void {
    const entries = this.entriesOf(path);
    const others = entries.get(routine)?.filter((it) => !servesAt(it, entry.depth));
    entries.set(routine, [entry].concat(others ?? []));
    this.unstored.add(path);
  }

  trim(): void {
    let routines = 0;
    for (const { size } of this.files.values()) routines += size;
    for (const [path, entries] of this.files) {
      if (routines <= MAX_ROUTINES) break;
      if (this.unstored.delete(path)) this.store?.write(path, entries);
      this.files.delete(path);
      routines -= entries.size;
    }
  }

  /** Writes all that is new to the store. */
  flush(): void {
    for (const [path, entries] of this.files) if (this.unstored.delete(path)) this.store?.write(path, entries);
  }
}

/** Effects whose calls were all followed are the same at any depth that allows as much. */
export function servesAt({ depth, height }: SolvedRoutine, wanted: number): boolean {
  return depth === wanted || (height <= depth && height <= wanted);
}
