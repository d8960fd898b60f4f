// Replaces a file in one step, so that an interruption leaves the old contents or the new.

import { randomUUID } from "node:crypto";
import { access, constants, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import path from "node:path";

/** Keeps the file's mode and, where allowed, its owner. A link to the file stays a link. */
export async function replaceFile(file: string, expected: Buffer, contents: Buffer): Promise<void> {
  const real = await realpath(file);
  const original = await stat(real);
  if (!original.isFile()) throw new Error("it is not a regular file");
  // Renaming needs no right to write the file, but a read-only file is meant to stay as it is.
  await access(real, constants.W_OK);

  const temporary = path.join(path.dirname(real), `.aliascope-${randomUUID()}.tmp`);
  try {
    const handle = await open(temporary, "wx", 0o600);
    try {
      await handle.writeFile(contents);
      // Only root may give a file away.
      await handle.chown(original.uid, original.gid).catch(() => undefined);
      await handle.chmod(original.mode);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (!expected.equals(await readFile(real))) throw new Error("it changed while it was being checked");
    await rename(temporary, real);
  } finally {
    await rm(temporary, { force: true });
  }
}
