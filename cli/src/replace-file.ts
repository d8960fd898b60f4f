// Writes a file's new contents so that only its contents change, and so that no failure leaves it half written.
// It is all synchronous: a signal's handler then runs before or after, and never finds a temporary file.

import { randomUUID } from "node:crypto";
import fs, { type Stats } from "node:fs";
import path from "node:path";

const WRITABLE_BY_ANYONE = 0o222;

/** A folder that takes no new file, an owner that only root can give, and on Windows a file that another program has open. */
const RENAMING_IS_REFUSED = new Set(["EACCES", "EPERM", "EBUSY", "EINVAL", "ENOTSUP", "EXDEV"]);

/** Keeps the file's mode, owner and links. `expected` is what it held when it was read. */
export function replaceFile(file: string, expected: Buffer, contents: Buffer): void {
  const real = fs.realpathSync(file);
  const original = fs.statSync(real);
  if (!original.isFile()) throw new Error("it is not a regular file");
  // Neither root nor a rename needs the right to write, but a read-only file is meant to stay as it is.
  if ((original.mode & WRITABLE_BY_ANYONE) === 0) throw new Error("it is read-only");
  fs.accessSync(real, fs.constants.W_OK);
  if (!expected.equals(fs.readFileSync(real))) throw new Error("it changed while it was being checked");

  // A rename would leave the file's other names with the old contents.
  if (original.nlink > 1 || !couldRenameOver(real, contents, original)) overwrite(real, expected, contents);
}

function couldRenameOver(file: string, contents: Buffer, original: Stats): boolean {
  try {
    renameOver(file, contents, original);
    return true;
  } catch (error) {
    if (RENAMING_IS_REFUSED.has((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

/** Makes the file or replaces it, in one step. */
export function renameOver(file: string, contents: Buffer, original?: Stats): void {
  const temporary = path.join(path.dirname(file), `.aliascope-${randomUUID()}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", original ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, contents);
      if (original) {
        fs.fchownSync(descriptor, original.uid, original.gid);
        fs.fchmodSync(descriptor, original.mode);
      }
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** The file grows first, so that a full disk is met before any of the old contents is gone. */
function overwrite(file: string, old: Buffer, contents: Buffer): void {
  const descriptor = fs.openSync(file, "r+");
  const write = (bytes: Buffer, from: number): void => {
    for (let at = from; at < bytes.length;) at += fs.writeSync(descriptor, bytes, at, bytes.length - at, at);
  };
  try {
    write(contents, old.length);
    write(contents, 0);
    fs.ftruncateSync(descriptor, contents.length);
    fs.fsyncSync(descriptor);
  } catch (error) {
    fs.ftruncateSync(descriptor, old.length);
    write(old, 0);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}
