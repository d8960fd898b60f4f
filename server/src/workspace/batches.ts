// Cuts a list of files into runs, each of a bounded size.

/** A file that is too large for any run gets one to itself. */
export function batchesOf<T>(files: readonly T[], sizeOf: (file: T) => number, most: number): T[][] {
  const batches: T[][] = [];
  let room = 0;
  for (const file of files) {
    const size = sizeOf(file);
    const last = batches.at(-1);
    if (last && size <= room) {
      last.push(file);
      room -= size;
    } else {
      batches.push([file]);
      room = most - size;
    }
  }
  return batches;
}
