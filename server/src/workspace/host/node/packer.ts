// Packs plain data with the engine's own serialiser, and compresses it.

import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Packer } from "../../packed-effects";

export const packer: Packer = {
  // Zlib's result is a view of a larger buffer, all of which it would keep.
  pack: (data) => new Uint8Array(deflateRawSync(serialize(data), { level: 1 })),
  unpack: (bytes): unknown => deserialize(inflateRawSync(bytes)),
};
