// The sign by which hovers, captions and the diagram name an object.

/** Unicode has circled numbers up to 50, in three separate ranges. */
export function circled(tag: number): string {
  if (tag >= 1 && tag <= 20) return String.fromCodePoint(0x2460 + tag - 1);
  if (tag >= 21 && tag <= 35) return String.fromCodePoint(0x3251 + tag - 21);
  if (tag >= 36 && tag <= 50) return String.fromCodePoint(0x32b1 + tag - 36);
  return `(${String(tag)})`;
}
