// The grammar's tables that give a child its type and field by its place in a production, copied from wasm memory.
import type { Language } from "web-tree-sitter";

/** The version of `TSLanguage` (parser.h) whose members are counted here, in 32-bit words. */
const ABI_VERSION = 14;
const PRODUCTION_COUNT = 7;
const LONGEST_PRODUCTION = 9;
const FIELD_SLICES = 16;
const FIELD_ENTRIES = 17;
const PUBLIC_SYMBOLS = 19;
const ALIAS_SEQUENCES = 21;

export class GrammarTables {
  private readonly width: number;
  private readonly types: Uint16Array;
  private readonly aliases: Uint16Array;
  private readonly fields: Uint16Array;

  /** Null for another version of the struct, and on a big-endian machine, where the version reads as another. */
  static read({ buffer }: WebAssembly.Memory, language: Language): GrammarTables | null {
    const address: unknown = Reflect.get(language, 0);
    if (typeof address !== "number") return null;
    const struct = new Uint32Array(buffer, address, ALIAS_SEQUENCES + 1);
    return struct[0] === ABI_VERSION ? new GrammarTables(struct, language.nodeTypeCount) : null;
  }

  private constructor(struct: Uint32Array, typeCount: number) {
    const table = (member: number): Uint16Array => new Uint16Array(struct.buffer, struct[member]);
    const productions = struct[PRODUCTION_COUNT] ?? 0;
    this.width = (struct[LONGEST_PRODUCTION] ?? 0) & 0xffff;
    this.types = table(PUBLIC_SYMBOLS).slice(0, typeCount);
    this.aliases = table(ALIAS_SEQUENCES).slice(0, productions * this.width);
    this.fields = new Uint16Array(this.aliases.length);

    const slices = table(FIELD_SLICES);
    const entries = table(FIELD_ENTRIES);
    for (let production = 1; production < productions; production++) {
      const [first = 0, count = 0] = slices.subarray(2 * production);
      for (let index = first; index < first + count; index++) {
        const [field = 0, place = 0] = entries.subarray(2 * index);
        // The high byte marks a field of a hidden child's child, which has an entry of its own.
        if (place <= 0xff) this.fields[this.firstEntry(production) + place] ||= field;
      }
    }
  }

  firstEntry(production: number): number {
    return production * this.width;
  }

  /** Production 0 has no aliases or fields, and may be of any length: it is also that of an error. */
  entryAfter(entry: number): number {
    return entry === 0 ? 0 : entry + 1;
  }

  aliasAt(entry: number): number {
    return this.aliases[entry] ?? 0;
  }

  fieldAt(entry: number): number {
    return this.fields[entry] ?? 0;
  }

  /** The symbol of an error lies beyond the table. */
  typeOf(symbol: number): number {
    return symbol < this.types.length ? (this.types[symbol] ?? 0) : symbol;
  }
}
