// The `TSLexer` by which the grammar's lexers read a text. They call its functions up to three times for each character,
// which is too often to leave wasm, so those are assembled here.

/** Its members, by their place in 32-bit words. The last five are ours, and are addresses in the text. */
export const Head = {
  lookahead: 0,
  symbol: 1,
  advance: 2,
  markEnd: 3,
  isAtStart: 5,
  isAtEnd: 6,
  at: 8,
  tokenStart: 9,
  tokenEnd: 10,
  textStart: 11,
  textEnd: 12,
} as const;

export const HEAD_BYTES = 4 * (Head.textEnd + 1);

type Code = readonly number[];

const I32 = 0x7f;
const END = 0x0b;
const ALIGNED = 2;

const parameter = (index: number): Code => [0x20, index];
/** Up to 63. */
const constant = (value: number): Code => [0x41, value];
const load = (address: Code, word = 0): Code => [...address, 0x28, ALIGNED, 4 * word];
const get = (member: number): Code => load(parameter(0), member);
const set = (member: number, value: Code): Code => [...parameter(0), ...value, 0x36, ALIGNED, 4 * member];
const equal = (a: Code, b: Code): Code => [...a, ...b, 0x46];
const unequal = (a: Code, b: Code): Code => [...a, ...b, 0x47];
const plus = (a: Code, b: Code): Code => [...a, ...b, 0x6a];
const shiftedLeft = (a: Code, bits: Code): Code => [...a, ...bits, 0x74];
const shiftedRight = (a: Code, bits: Code): Code => [...a, ...bits, 0x76];
const when = (condition: Code, ...body: Code[]): Code => [...condition, 0x04, 0x40, ...body.flat(), END];

/** The text has a word for each UTF-16 unit, so a character past U+FFFF takes two. */
const isWide = unequal(shiftedRight(get(Head.lookahead), constant(16)), constant(0));

const advance = when(
  unequal(get(Head.at), get(Head.textEnd)),
  set(Head.at, plus(get(Head.at), shiftedLeft(constant(4), isWide))),
  set(Head.lookahead, load(get(Head.at))),
  when(parameter(1), set(Head.tokenStart, get(Head.at))),
);

/** Ruby's scanner never asks for a column. */
const FUNCTIONS = [
  { member: Head.advance, takes: [I32, I32], gives: [], code: advance },
  { member: Head.markEnd, takes: [I32], gives: [], code: set(Head.tokenEnd, get(Head.at)) },
  { member: Head.isAtStart, takes: [I32], gives: [I32], code: equal(get(Head.at), get(Head.textStart)) },
  { member: Head.isAtEnd, takes: [I32], gives: [I32], code: equal(get(Head.at), get(Head.textEnd)) },
];

/** Adds the functions to the table, and points the head at `address` to them. */
export function equipHead(memory: WebAssembly.Memory, table: WebAssembly.Table, address: number): void {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(assembled()), { env: { memory } });
  const head = new Int32Array(memory.buffer, address);
  for (const { member } of FUNCTIONS) head[member] = table.grow(1, exports[member]);
}

function assembled(): Uint8Array<ArrayBuffer> {
  const types = FUNCTIONS.map(({ takes, gives }) => [0x60, ...sized(takes), ...sized(gives)]);
  const imports = [[...named("env"), ...named("memory"), 0x02, 0x00, 0x00]];
  const signatures = FUNCTIONS.map((_, index) => [index]);
  const exports = FUNCTIONS.map(({ member }, index) => [...named(String(member)), 0x00, index]);
  const bodies = FUNCTIONS.map(({ code }) => sized([0, ...code, END]));
  const sections = [section(1, types), section(2, imports), section(3, signatures), section(7, exports)];
  return Uint8Array.from([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...sections.flat(), ...section(10, bodies)]);
}

function section(id: number, entries: readonly Code[]): Code {
  return [id, ...sized([entries.length, ...entries.flat()])];
}

function named(name: string): Code {
  return sized(Array.from(name, (letter) => letter.charCodeAt(0)));
}

/** The length takes two bytes of LEB128. */
function sized(bytes: Code): Code {
  return [0x80 | (bytes.length & 0x7f), bytes.length >>> 7, ...bytes];
}
