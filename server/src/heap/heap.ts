// The state of the program at one point: the contents of every object and frame. A fork costs nothing until a write.

import { tick } from "./clock";
import { Contents, joinContents, NEVER } from "./contents";
import type { Joiner } from "./joiner";
import { UNSEEN_LIST } from "./list";
import type { HeapObject } from "./object";
import { UNSEEN_TABLE } from "./table";
import * as trie from "./trie";
import { joinTranscripts, withGap, type Transcript } from "./transcript";

export class Heap {
  private owner = tick();

  private constructor(
    private root: trie.Trie,
    /** When unseen code last ran. Escaped objects are blurred lazily, as they are next read. */
    public disturbedAt: number,
    private readonly indices: { next: number },
    /** What the path has written to standard output. */
    public printed: Transcript,
    /** The program's own threads that may be running, and may change whatever has escaped at any moment. */
    public threads: readonly HeapObject[],
  ) {}

  static empty(): Heap {
    return new Heap(trie.EMPTY_TRIE, 0, { next: 0 }, null, []);
  }

  /** An independent copy, which also serves as a snapshot. */
  fork(): Heap {
    this.owner = tick();
    return new Heap(this.root, this.disturbedAt, this.indices, this.printed, this.threads);
  }

  /**
   * Takes in contents that were written at an unknown time, perhaps long ago, so that unseen code may have changed them.
   * If the object is newer than `since`, unseen code may also have had it all along.
   */
  putFromLongAgo(contents: Contents, since: number): void {
    const stored = this.put(contents.copy());
    stored.checkedAt = 0;
    if (stored.escapedAt !== NEVER && stored.object.id > since) stored.escapedAt = 0;
    this.disturbedAt = Math.max(this.disturbedAt, 1);
  }

  has(object: HeapObject): boolean {
    return this.stored(object) !== undefined;
  }

  read(object: HeapObject): Contents {
    const contents = this.stored(object);
    if (contents) return this.current(contents);
    if (object.fixed) return object.fixed;
    object.untouched ??= untouched(object);
    return isKnownModule(object) ? this.current(object.untouched) : object.untouched;
  }

  /** The contents as last written, whatever unseen code may have done since. Evidence for warnings, never a fact. */
  lastKnown(object: HeapObject): Contents {
    return this.stored(object) ?? this.read(object);
  }

  /** The object's contents, to be changed in place before the next fork. */
  edit(object: HeapObject): Contents {
    if (object.outside && !object.fixed && !this.has(object)) return this.put(untouched(object));
    const contents = this.read(object);
    if (contents.owner === this.owner) return contents;
    return this.put(contents.copy());
  }

  /** Stores contents that no other heap holds. */
  put(contents: Contents): Contents {
    const { object } = contents;
    if (object.index < 0) object.index = this.indices.next++;
    contents.owner = this.owner;
    contents.checkedAt = tick();
    this.root = trie.set(this.root, object.index, contents, this.owner);
    return contents;
  }

  /** Unseen code has run. */
  disturb(): void {
    this.disturbedAt = tick();
    this.printed = withGap(this.printed);
  }

  /**
   * The state after either this heap's path or the other's. If this one already takes in the snapshot `covered`, only
   * what differs from that is joined, which is quicker but may fail to pair a changed place with an unchanged one.
   */
  join(other: Heap, joiner: Joiner, covered: Heap | null = null): Heap {
    const mayShorten = covered && (other.disturbedAt === covered.disturbedAt || other.disturbedAt > this.owner);
    this.owner = tick();
    other.owner = tick();
    const root = trie.join(this.root, other.root, mayShorten ? covered.root : trie.EMPTY_TRIE, (ours, theirs) =>
      joinContents(this.current(ours), other.current(theirs), joiner),
    );
    const printed = joinTranscripts(this.printed, other.printed);
    const threads = this.threads === other.threads ? this.threads : [...new Set([...this.threads, ...other.threads])];
    joiner.note(threads.length === this.threads.length);
    return new Heap(root, Math.max(this.disturbedAt, other.disturbedAt), this.indices, printed, threads);
  }

  /** The objects made or written since `earlier`, a snapshot on the way here. */
  changedSince(earlier: Heap): HeapObject[] {
    return trie.changes(earlier.root, this.root, []).map((contents) => contents.object);
  }

  private stored(object: HeapObject): Contents | undefined {
    return object.index < 0 ? undefined : trie.get(this.root, object.index);
  }

  private current(contents: Contents): Contents {
    const stale = contents.escapedAt !== NEVER && contents.checkedAt < this.disturbedAt && contents.frozen !== "yes";
    return stale ? contents.blurred() : contents;
  }
}

/** An object that a heap has never held is an outside one, or one of Ruby's own classes. */
function untouched(object: HeapObject): Contents {
  const contents = new Contents(object);
  contents.escapedAt = 0;
  if (isKnownModule(object)) return contents;
  contents.frozen = "maybe";
  contents.openFields = true;
  if (object.shape === "array") contents.list = UNSEEN_LIST;
  if (object.shape === "hash" || object.shape === "set") contents.table = UNSEEN_TABLE;
  return contents;
}

function isKnownModule({ shape, outside }: HeapObject): boolean {
  return shape === "module" && !outside;
}
