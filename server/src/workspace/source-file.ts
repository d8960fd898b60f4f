// Reads a Ruby file, or a file of settings, that nobody has open.

import { files } from "./host";
import { decodeSource, decodeText } from "./source-encoding";

/** Well past the parser's own limit. It keeps a huge file, or an endless stream, out of memory. */
const MOST_MEGABYTES = 32;
export const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
export const TOO_MANY_BYTES = `it is larger than ${MOST_MEGABYTES} MB`;

export async function readSourceFile(file: string): Promise<string> {
  return (await decodeSource(await bytesIn(file))).text;
}

export async function readSettingsFile(file: string): Promise<string> {
  return (await decodeText(await bytesIn(file))).text;
}

async function bytesIn(file: string): Promise<Uint8Array> {
  const stats = await files.stat(file);
  // Reading a pipe may never end.
  if (!stats.isFile()) throw new Error("it is not a file");
  if (stats.size > MOST_BYTES) throw new Error(TOO_MANY_BYTES);
  return files.read(file);
}
