// Cuts a list of files into batches of a bounded size, and keeps the failure of one file from the rest of its batch.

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

/**
 * Sends the files to a thread in one message. One of them may end the thread, so after a failure each is sent alone, and
 * only the culprit's promise rejects.
 */
export function togetherOrAlone<T, R>(
  files: readonly T[],
  together: (files: readonly T[]) => Promise<readonly R[]>,
  alone: (file: T) => Promise<R>,
): Promise<R>[] {
  const results = files.length > 1 ? together(files).catch((): R[] => []) : null;
  return files.map(async (file, position) => (await results)?.[position] ?? alone(file));
}
