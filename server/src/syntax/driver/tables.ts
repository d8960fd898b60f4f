// The grammar's tables, copied from its `TSLanguage` in wasm memory. The layouts are those of its parser.h.

const ABI_VERSION = 14;

/** The members of `TSLanguage`, by their place in 32-bit words. */
export const Member = {
  version: 0,
  symbolCount: 1,
  externalTokenCount: 4,
  stateCount: 5,
  largeStateCount: 6,
  productionCount: 7,
  longestProduction: 9,
  parseTable: 10,
  smallParseTable: 11,
  smallParseTableMap: 12,
  parseActions: 13,
  fieldSlices: 16,
  fieldEntries: 17,
  symbolMetadata: 18,
  publicSymbols: 19,
  aliasSequences: 21,
  lexModes: 22,
  lex: 23,
  lexKeyword: 24,
  wordToken: 25,
  externalStates: 26,
  externalSymbols: 27,
  createScanner: 28,
  scan: 30,
  serialize: 31,
  deserialize: 32,
} as const;

export const Move = { shift: 0, reduce: 1, accept: 2 } as const;

/** An action, and the count before each list of them, take four 16-bit halves. */
const ACTION_HALVES = 4;
/** The struct does not count them, but a cell could name no more. */
const MOST_ACTIONS = 2 ** 16;
const METADATA_BYTES = 3;

export class LanguageStruct {
  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly address: number,
  ) {}

  /** False on a big-endian machine too, where the version reads as another. */
  isKnown(): boolean {
    return this.word(Member.version) === ABI_VERSION;
  }

  word(member: number): number {
    return new Uint32Array(this.memory.buffer, this.address)[member] ?? 0;
  }

  half(member: number): number {
    return this.word(member) & 0xffff;
  }

  /** The array that a member points to, with no end. It is valid until the memory grows. */
  halves(member: number): Uint16Array {
    return new Uint16Array(this.memory.buffer, this.word(member));
  }

  bytes(member: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.word(member));
  }
}

export class Tables {
  private readonly symbolCount: number;
  /** For each state: a token's list of actions, and the state that follows any other symbol. */
  private readonly cells: Uint16Array;
  private readonly actions: Uint16Array;
  /** By symbol: its type, or 0 if it is hidden. */
  private readonly types: Uint16Array;
  private readonly width: number;
  private readonly aliases: Uint16Array;
  private readonly fields: Uint16Array;

  constructor(struct: LanguageStruct) {
    this.symbolCount = struct.word(Member.symbolCount);
    this.cells = allStates(struct);
    this.actions = struct.halves(Member.parseActions).slice(0, MOST_ACTIONS * ACTION_HALVES);

    const publicSymbols = struct.halves(Member.publicSymbols);
    const metadata = struct.bytes(Member.symbolMetadata);
    this.types = publicSymbols.slice(0, this.symbolCount).map((type, at) => (metadata[METADATA_BYTES * at] ? type : 0));
    this.width = struct.half(Member.longestProduction);
    const sequences = struct.halves(Member.aliasSequences);
    const length = struct.word(Member.productionCount) * this.width;
    this.aliases = sequences.slice(0, length).map((alias) => publicSymbols[alias] ?? 0);
    this.fields = fieldsOf(struct, this.width);
  }

  /**
   * 0 if the token is an error here. This grammar has no conflicts, so a second action is only a repetition's shift,
   * which serves incremental parsing alone.
   */
  actionFor(state: number, token: number): number {
    const list = this.cells[state * this.symbolCount + token] ?? 0;
    return list === 0 ? 0 : (list + 1) * ACTION_HALVES;
  }

  stateAfter(state: number, nonterminal: number): number {
    return this.cells[state * this.symbolCount + nonterminal] ?? 0;
  }

  moveOf(action: number): number {
    return (this.actions[action] ?? 0) & 0xff;
  }

  /** Of a shift, the next state. Of a reduction, the symbol. */
  targetOf(action: number): number {
    return this.actions[action + 1] ?? 0;
  }

  /** An extra, such as a comment, may stand anywhere, and leaves the state as it is. */
  shiftsExtra(action: number): boolean {
    return ((this.actions[action + 2] ?? 0) & 0xff) !== 0;
  }

  childCountOf(action: number): number {
    return (this.actions[action] ?? 0) >>> 8;
  }

  /** Where the production's first child is among the aliases and fields. The others follow it. */
  firstPlaceOf(action: number): number {
    return (this.actions[action + 3] ?? 0) * this.width;
  }

  /** 0 for a hidden symbol. */
  typeOf(symbol: number): number {
    return this.types[symbol] ?? 0;
  }

  /** The type that a production gives its child in place of its own, or 0. */
  aliasAt(place: number): number {
    return this.aliases[place] ?? 0;
  }

  fieldAt(place: number): number {
    return this.fields[place] ?? 0;
  }
}

/** The grammar keeps its sparse states as lists to search: groups of a value, a count, and so many symbols. */
function allStates(struct: LanguageStruct): Uint16Array {
  const symbols = struct.word(Member.symbolCount);
  const states = struct.word(Member.stateCount);
  const dense = struct.word(Member.largeStateCount);
  const cells = new Uint16Array(states * symbols);
  cells.set(struct.halves(Member.parseTable).subarray(0, dense * symbols));
  const lists = struct.halves(Member.smallParseTable);
  const starts = new Uint32Array(lists.buffer, struct.word(Member.smallParseTableMap));
  for (let state = dense; state < states; state++) {
    spread(lists, starts[state - dense] ?? 0, cells.subarray(state * symbols));
  }
  return cells;
}

function spread(lists: Uint16Array, start: number, row: Uint16Array): void {
  let at = start;
  for (let groups = lists[at++] ?? 0; groups > 0; groups--) {
    const value = lists[at++] ?? 0;
    for (let count = lists[at++] ?? 0; count > 0; count--) row[lists[at++] ?? 0] = value;
  }
}

function fieldsOf(struct: LanguageStruct, width: number): Uint16Array {
  const productions = struct.word(Member.productionCount);
  const fields = new Uint16Array(productions * width);
  const slices = struct.halves(Member.fieldSlices);
  const entries = struct.halves(Member.fieldEntries);
  for (let production = 1; production < productions; production++) {
    const [first = 0, count = 0] = slices.subarray(2 * production);
    for (let index = first; index < first + count; index++) {
      const [field = 0, place = 0] = entries.subarray(2 * index);
      // The high byte marks a field of a hidden child's child, which has an entry of its own.
      if (place <= 0xff) fields[production * width + place] ||= field;
    }
  }
  return fields;
}
