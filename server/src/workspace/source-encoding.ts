// Decodes a Ruby file as people save it, and encodes new text the same way.

import { Buffer } from "buffer";

export interface Source {
  /** Without the byte-order mark. */
  readonly text: string;
  /** The bytes of a file that holds this text, with the same encoding and mark. */
  readonly encode: (text: string) => Buffer;
}

interface Codec {
  readonly decode: (bytes: Buffer) => string;
  readonly encode: (text: string) => Buffer;
}

/** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
const MARKS = [
  { encoding: "utf-8", mark: Buffer.of(0xef, 0xbb, 0xbf) },
  { encoding: "utf-32le", mark: Buffer.of(0xff, 0xfe, 0, 0) },
  { encoding: "utf-32be", mark: Buffer.of(0, 0, 0xfe, 0xff) },
  { encoding: "utf-16le", mark: Buffer.of(0xff, 0xfe) },
  { encoding: "utf-16be", mark: Buffer.of(0xfe, 0xff) },
];

/** Ruby reads the comment on the first line, or on the second after a shebang. */
const MAGIC_COMMENT = /^(?:#![^\n]*\n)?[ \t]*#[^\n]*?coding[ \t]*[:=][ \t]*"?([\w.-]+)/i;
const MAGIC_COMMENT_REACH = 1024;

/** UTF-16 has a NUL among its first two bytes. Ruby allows one only in a string, a pattern or a comment. */
const LOOKS_BINARY = /^(?:[^]|[^\n"'`#/%]{0,80})\0/;

/** Other bytes mean nothing in a binary or ASCII file, and an editor shows them as UTF-8. */
const READ_AS_UTF8 = /^(utf-?8.*|cp65001|binary|ascii(-8bit)?|us-ascii)$/;

/** Ruby's names that iconv-lite knows by another. */
const ENCODING_ALIASES = new Map([
  ["pck", "cp932"],
  ["cswindows31j", "cp932"],
  ["cp51932", "euc-jp"],
  ["eucjp-ms", "euc-jp"],
  ["euc-jp-ms", "euc-jp"],
  ["cp878", "koi8-r"],
]);

/** Throws, with a reason that the user can act on, where the bytes are not text that can be read. */
export async function decodeSource(contents: Uint8Array): Promise<Source> {
  const source = await decodeText(contents);
  if (!source.text.includes("\n") && /\r[^\r]/.test(source.text)) {
    throw new Error("its lines end in CR alone, so Ruby reads it as one line; save it with LF or CRLF");
  }
  return source;
}

/** As `decodeSource`, for a file that is not Ruby. */
export async function decodeText(contents: Uint8Array): Promise<Source> {
  const bytes = Buffer.from(contents.buffer, contents.byteOffset, contents.length);
  const { encoding, mark } = MARKS.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length))) ?? {
    encoding: declaredEncoding(bytes),
    mark: Buffer.of(),
  };
  const body = bytes.subarray(mark.length);
  const codec = await codecFor(encoding, body);
  const text = codec.decode(body);
  if (LOOKS_BINARY.test(text)) {
    throw new Error("it is binary, or UTF-16 with no byte-order mark; save it as UTF-8");
  }
  return { text, encode: (changed) => Buffer.concat([mark, codec.encode(changed)]) };
}

function declaredEncoding(bytes: Buffer): string {
  const name = MAGIC_COMMENT.exec(bytes.toString("latin1", 0, MAGIC_COMMENT_REACH))?.[1] ?? "utf-8";
  // Emacs adds the kind of line end to the name, and Ruby allows it.
  return name.toLowerCase().replace(/-(unix|dos|mac)$/, "");
}

async function codecFor(name: string, bytes: Buffer): Promise<Codec> {
  if (READ_AS_UTF8.test(name)) return { decode: decodeUtf8, encode: encodeUtf8 };
  const { default: iconv } = await import("iconv-lite");
  const encoding = ENCODING_ALIASES.get(name) ?? name;
  if (iconv.encodingExists(encoding)) {
    return {
      decode: (body) => iconv.decode(body, encoding, { stripBOM: false }),
      encode: (text) => iconv.encode(text, encoding, { addBOM: false }),
    };
  }
  if (bytes.every((byte) => byte < 0x80)) return { decode: decodeUtf8, encode: encodeUtf8 };
  throw new Error(`its encoding, ${name}, is not supported; save it as UTF-8`);
}

/**
 * A byte that is not valid UTF-8 becomes the lone surrogate at this base plus its value. No valid text holds one, so
 * two different bytes stay different, and each can be written back.
 */
const STRAY_BYTE_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;

function decodeUtf8(bytes: Buffer): string {
  const whole = bytes.toString();
  if (!whole.includes("\ufffd")) return whole;
  let text = "";
  let validFrom = 0;
  for (let at = 0; at < bytes.length;) {
    const lead = bytes.readUint8(at);
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length === 1 || isUtf8(bytes.subarray(at, at + length))) {
      at += length;
    } else {
      text += bytes.toString("utf8", validFrom, at) + String.fromCharCode(STRAY_BYTE_BASE + lead);
      validFrom = ++at;
    }
  }
  return text + bytes.toString("utf8", validFrom);
}

/** Decoding replaces whatever is not valid, so only valid bytes come back from it. */
function isUtf8(bytes: Buffer): boolean {
  return bytes.equals(Buffer.from(bytes.toString()));
}

function encodeUtf8(text: string): Buffer {
  const pieces = text.split(STRAY_BYTE);
  return Buffer.concat(
    pieces.map((piece, index) =>
      index % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - STRAY_BYTE_BASE),
    ),
  );
}
