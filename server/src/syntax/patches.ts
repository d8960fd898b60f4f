// Edits to the text that tree-sitter is shown, and the way back to offsets in the text that the user wrote.
import type { Span } from "./tree";

export interface Patch extends Span {
  readonly text: string;
  /** It stands in for broken code, and the `0` in its text marks the place. */
  readonly hole?: true;
  /** It takes out the body of the heredoc that this opens. */
  readonly opener?: Span;
}

export function insert(at: number, text: string): Patch {
  return { start: at, end: at, text };
}

export function overwrite(at: number, text: string): Patch {
  return { start: at, end: at + text.length, text };
}

interface Shift {
  readonly patch: Patch;
  /** Where the patch's text starts in the patched text. */
  readonly start: number;
}

export class PatchedText {
  readonly text: string;
  readonly holes = new Set<number>();
  private readonly shifts: Shift[] = [];

  /** Of patches that overlap, the one that starts first wins. Insertions at one place keep their order. */
  constructor(
    readonly original: string,
    patches: readonly Patch[],
    private readonly range: Span = { start: 0, end: original.length },
  ) {
    let text = "";
    let done = range.start;
    for (const patch of patches.toSorted((a, b) => a.start - b.start)) {
      if (patch.start < done || patch.end > range.end) continue;
      text += original.slice(done, patch.start);
      if (patch.hole) this.holes.add(patch.start);
      if (patch.hole || patch.text.length !== patch.end - patch.start) this.shifts.push({ patch, start: text.length });
      text += patch.text;
      done = patch.end;
    }
    // The grammar finds a heredoc's terminator only before a line break.
    this.text = `${text}${original.slice(done, range.end)}\n`;
  }

  originalStart(offset: number): number {
    return this.shifts.length === 0 ? this.unshifted(offset) : this.shifted(offset, offset + 1, "start");
  }

  originalEnd(offset: number): number {
    return this.shifts.length === 0 ? this.unshifted(offset) : this.shifted(offset, offset, "end");
  }

  /** Whether this stretch of the patched text is clear of holes, and of patches that move what follows them. */
  keepsOffsets(from: number, to: number): boolean {
    const last = this.shifts[countBefore(this.shifts, to + 1) - 1];
    return last === undefined || last.start + last.patch.text.length < from;
  }

  private unshifted(offset: number): number {
    return Math.min(this.range.start + offset, this.range.end);
  }

  /** By the last patch that starts before `limit`. */
  private shifted(offset: number, limit: number, side: keyof Span): number {
    const count = countBefore(this.shifts, limit);
    const shift = count === 0 ? undefined : this.shifts[count - 1];
    if (shift === undefined) return this.unshifted(offset);
    const beyond = offset - shift.start - shift.patch.text.length;
    return beyond < 0 ? shift.patch[side] : Math.min(shift.patch.end + beyond, this.range.end);
  }
}

/** How many of `items` start before `offset`. Those must all come first. */
export function countBefore(items: readonly { readonly start: number }[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
