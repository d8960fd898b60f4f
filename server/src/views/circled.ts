// The sign by which hovers, captions and the diagram name an object.

/** Unicode's circled numbers past 20 lie among its East Asian signs, which many fonts lack. */
export function circled(tag: number): string {
  return tag >= 1 && tag <= 20 ? String.fromCodePoint(0x2460 + tag - 1) : `(${String(tag)})`;
}
