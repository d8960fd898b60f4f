// Shares files among threads.

/** Each share is a run of neighbours, which mostly need each other's trees, and all are of about one size. */
export function sharesOf<T>(files: readonly T[], sizeOf: (file: T) => number, count: number): T[][] {
  const shares = Array.from({ length: count }, (): T[] => []);
  const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
  let before = 0;
  for (const file of files) {
    shares[Math.floor((count * before) / (total + 1))]?.push(file);
    before += sizeOf(file);
  }
  return shares;
}

/** Each share is worked through in order. Whoever is done takes from the end of the longest. */
export function takeNext<T>(shares: readonly T[][], own: number): T | undefined {
  return shares[own]?.shift() ?? shares.reduce((a, b) => (b.length > a.length ? b : a), []).pop();
}
