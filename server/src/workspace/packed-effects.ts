// Effects in a form that takes little memory, crosses between threads at no cost, and can be kept on disk.

import type { EffectsStore, FileEntries } from "../effects/kept-effects";

/** By the path of the file whose routines they belong to. */
export type PackedEffects = ReadonlyMap<string, Uint8Array>;

/** Turns plain data into bytes and back, `undefined` and `Infinity` included. */
export interface Packer {
  pack(data: unknown): Uint8Array;
  unpack(bytes: Uint8Array): unknown;
}

export class PackedEffectsStore implements EffectsStore {
  readonly written = new Map<string, Uint8Array>();

  constructor(
    private readonly packer: Packer,
    private readonly earlier: PackedEffects,
  ) {}

  read(path: string): FileEntries | undefined {
    const bytes = this.written.get(path) ?? this.earlier.get(path);
    return bytes && (this.packer.unpack(bytes) as FileEntries);
  }

  write(path: string, entries: FileEntries): void {
    this.written.set(path, this.packer.pack(entries));
  }
}
