// Shared links, whose fragment holds a program and a step: `#v=1&line=3&step=0.2&code=…`.
// People keep these, so every later playground must go on reading version 1.

export interface SharedProgram {
  readonly code: string;
  readonly moment: SharedMoment | null;
}

/** Another release may number the steps differently. Then the line still holds. */
export interface SharedMoment {
  readonly line: number;
  readonly run: number;
  readonly index: number;
}

const VERSION = "1";

/** Of UTF-8. It also bounds what a small link may unpack to. */
export const MOST_SHARED_BYTES = 100_000;

/** Base 64 takes a third more, and text that cannot be compressed a little more again. */
const LONGEST_CODE_FIELD = 1.4 * MOST_SHARED_BYTES;

const LIMIT = `${MOST_SHARED_BYTES / 1000} kB of code`;
const TOO_LARGE = `This link holds more than ${LIMIT}, which is more than the playground opens.`;
const DAMAGED = "This link is damaged, or was cut short when it was copied. Ask for it again.";

/** The message is for the user. */
export class LinkError extends Error {}

export async function fragmentOf({ code, moment }: SharedProgram): Promise<string> {
  const text = new Blob([code]);
  if (text.size > MOST_SHARED_BYTES) throw new LinkError(`A link holds at most ${LIMIT}, and this program is longer.`);
  // zlib's format, unlike raw deflate, ends in a checksum, so that no damaged link opens as another program.
  const packed = await new Response(text.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const place = moment ? `&line=${moment.line}&step=${moment.run}.${moment.index}` : "";
  return `#v=${VERSION}${place}&code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The fields of a fragment. Mail and chat programs escape its signs, or take in the punctuation after it. */
export function fieldsOf(fragment: string): URLSearchParams {
  const unescaped = fragment.replace(/&amp;|%26/gi, "&").replace(/%3D/gi, "=");
  return new URLSearchParams(unescaped.replace(/^#|[.,;:!?)\]]{1,4}$/g, ""));
}

export async function programIn(fields: URLSearchParams): Promise<SharedProgram> {
  const [version, packed] = [fields.get("v"), fields.get("code")];
  if (Number(version) > Number(VERSION)) {
    throw new LinkError("This link was made by a newer playground than this one. Open it where it was made.");
  }
  if (version !== VERSION || packed === null) throw new LinkError(DAMAGED);
  if (packed.length > LONGEST_CODE_FIELD) throw new LinkError(TOO_LARGE);
  try {
    return { code: await unpack(packed), moment: momentIn(fields) };
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}

async function unpack(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MOST_SHARED_BYTES) throw new LinkError(TOO_LARGE);
    chunks.push(chunk.value);
  }
  return new Blob(chunks).text();
}

function momentIn(fields: URLSearchParams): SharedMoment | null {
  const place = /^([1-9]\d{0,6}) (\d{1,9})\.(\d{1,9})$/.exec(`${fields.get("line") ?? ""} ${fields.get("step") ?? ""}`);
  return place && { line: Number(place[1]), run: Number(place[2]), index: Number(place[3]) };
}
