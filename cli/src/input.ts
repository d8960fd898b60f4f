// Reads one Ruby file, or standard input.

import { createReadStream, readFileSync, statSync } from "node:fs";
import { reasonOf } from "../../server/src/workspace/error-text";
import { decodeSource, type Source } from "../../server/src/workspace/source-encoding";
import { MOST_BYTES, TOO_MANY_BYTES } from "../../server/src/workspace/source-file";

export const STANDARD_INPUT = "-";

export interface Input extends Source {
  readonly bytes: Buffer;
}

/** Throws an error whose message can follow the file's name. */
export async function readInput(file: string): Promise<Input> {
  try {
    const bytes = await (file === STANDARD_INPUT ? readStream(process.stdin) : readFile(file));
    return { ...(await decodeSource(bytes)), bytes };
  } catch (error) {
    throw new Error(`cannot be read: ${reasonOf(error)}`, { cause: error });
  }
}

export async function readText(file: string): Promise<string> {
  return (await readInput(file)).text;
}

/** A stream costs several times what reading does, and this thread has nothing else to do. */
async function readFile(file: string): Promise<Buffer> {
  const stats = statSync(file);
  if (stats.isDirectory()) throw new Error("it is a folder, and this command takes a file");
  return stats.isFile() && stats.size <= MOST_BYTES ? readFileSync(file) : readStream(createReadStream(file));
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error(TOO_MANY_BYTES);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
