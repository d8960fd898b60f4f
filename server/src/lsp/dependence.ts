// What the answers about one text rest on: its place in the project, and what it has asked of the index.

import type { Subjects } from "../project/project";
import { isSamePlace, type IndexedPath } from "../workspace/queries";

export class Dependence {
  private readonly places: (IndexedPath | undefined)[] = [];
  private readonly asked = new Set<string>();

  notePlace(place: IndexedPath | undefined): void {
    if (!this.places.some((other) => isSamePlace(other, place))) this.places.push(place);
  }

  noteAsked(subjects: Subjects): void {
    for (const subject of subjects) this.asked.add(subject);
  }

  isTouchedBy(touched: Subjects): boolean {
    return touched.some((subject) => this.asked.has(subject));
  }

  /** Whether it was asked about at another place, since this was last called. */
  hasMovedTo(place: IndexedPath | undefined): boolean {
    const others = this.places.splice(0).filter((other) => !isSamePlace(other, place));
    this.notePlace(place);
    return others.length > 0;
  }
}
