// At the end of a loop's pass, merges the objects that it made with those that earlier passes made at the same place.

import { joinContents, NEVER, type Contents } from "../../heap/contents";
import type { Heap } from "../../heap/heap";
import { Joiner } from "../../heap/joiner";
import { HeapObject } from "../../heap/object";
import { withKeysForgotten } from "../../heap/table";
import { Kind, makeValue, NO_TOKEN, withToken, type Value } from "../../heap/value";
import { escape } from "./escape";
import type { Machine } from "./machine";
import { classOf } from "./ruby-module";

export class Folding {
  /** Each stands for all that the loop's finished passes have made at one place. */
  private readonly groups: HeapObject[] = [];
  private groupsSeen = 0;

  constructor(
    private readonly m: Machine,
    private readonly startedAt: number,
  ) {}

  /** Only what the pass wrote can refer to what it made, so nothing else is looked at. */
  foldNewObjects(head: Heap): void {
    const { m } = this;
    const survivors = this.survivors(head);
    for (const object of survivors) if (!isMergeable(object)) escape(m, object.reference);
    const folded = head.fork();
    folded.disturbedAt = m.heap.disturbedAt;
    folded.printed = m.heap.printed;
    // Threads that the passes start are no longer told apart, so none of them is ever known to have ended.
    folded.threads = [...new Set(m.heap.threads.map((it) => (this.isNew(it) ? m.world.main : it)))];
    for (const object of m.heap.changedSince(head)) {
      if (!this.isNew(object)) folded.put(this.renamed(m.heap.read(object), object));
    }
    for (const object of survivors) {
      if (!isMergeable(object)) continue;
      const group = this.groupOf(object);
      const contents = this.renamed(m.heap.read(object), group);
      folded.put(folded.has(group) ? joinContents(folded.read(group), contents, new Joiner(false)) : contents);
    }
    m.spend(survivors.size);
    m.resume(folded);
  }

  /** Whether there are new groups since the last time this was asked. */
  hasGrown(): boolean {
    const seen = this.groupsSeen;
    this.groupsSeen = this.groups.length;
    return this.groupsSeen > seen;
  }

  private survivors(head: Heap): Set<HeapObject> {
    const { heap } = this.m;
    const survivors = new Set<HeapObject>();
    const collect = (value: Value): void => {
      for (const object of value.objects) if (this.isNew(object)) survivors.add(object);
    };
    for (const object of heap.changedSince(head)) if (!this.isNew(object)) heap.read(object).forEachValue(collect);
    for (const object of survivors) if (isMergeable(object)) heap.read(object).forEachValue(collect);
    return survivors;
  }

  private isNew(object: HeapObject): boolean {
    return object.id > this.startedAt && !object.permanent && !(object.many && this.groups.includes(object));
  }

  private groupOf(object: HeapObject): HeapObject {
    const { site, klass, role, chain } = object;
    let group = this.groups.find(
      (it) => it.site === site && it.klass === klass && it.role === role && it.chain?.callSite === chain?.callSite,
    );
    if (!group) {
      group = new HeapObject({
        shape: object.shape,
        klass,
        site,
        chain,
        origin: object.origin,
        role,
        many: true,
        outside: false,
      });
      this.groups.push(group);
    }
    group.reused ||= object.reused;
    return group;
  }

  private renamed(contents: Contents, object: HeapObject): Contents {
    const renamed = contents.mapped((value) => {
      const folded = this.rename(value);
      return object.many ? withToken(folded, NO_TOKEN) : folded;
    }, object);
    if (renamed.table) {
      const namesNewObject = (id: string): boolean =>
        [...id.matchAll(/#(\d+)/g)].some(([, digits]) => Number(digits) > this.startedAt);
      renamed.table = withKeysForgotten(renamed.table, ({ id }) => id.includes("#") && namesNewObject(id));
    }
    if (object.many && renamed.escapedAt !== NEVER) renamed.escapedAt = Math.min(renamed.escapedAt, this.startedAt);
    return renamed;
  }

  private rename(value: Value): Value {
    if (!value.objects.some((object) => this.isNew(object))) return value;
    const objects = new Set<HeapObject>();
    let { kinds } = value;
    for (const object of value.objects) {
      if (!this.isNew(object)) objects.add(object);
      else if (isMergeable(object)) objects.add(this.groupOf(object));
      else kinds |= Kind.unseen;
    }
    const sorted = [...objects].sort((a, b) => a.id - b.id);
    return makeValue(value.token, sorted, kinds, value.known, value.provenance);
  }
}

/** An object with code or a class of its own cannot be merged with another, so it escapes and becomes unknown. */
function isMergeable(object: HeapObject): boolean {
  return !object.outside && !object.inexact && object.internals === null && !classOf(object)?.attached;
}
