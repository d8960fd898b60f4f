// Gets tokens from the grammar's own lexers, asking each in the order that tree-sitter does.
import type { WasmSpace } from "../runtime";
import { equipHead, Head, HEAD_BYTES } from "./reading-head";
import { type LanguageStruct, Member, Move, type Tables } from "./tables";
import { type Lexed, NO_TOKEN, type TokenMemory } from "./token-memory";

/** The lexer's mode in a state that ends a heredoc's body, where no token is read. */
const READS_NOTHING = 0xffff;
/** The state in which every token is looked for. */
const ANY_TOKEN = 0;
const BYTE_ORDER_MARK = 0xfeff;
/** Ruby's scanner may write a little past the 1,024 that it is promised. */
const STATE_BYTES = 1_040;
/** Its state outside any string and heredoc: a count of each. */
const PLAIN_STATE_BYTES = 2;

const HASH = 0x23;
const SPACE = 0x20;
const LINE_FEED = 0x0a;

type Call = (a?: number, b?: number, c?: number) => number;

export class Lexer implements Lexed {
  start = 0;
  end = 0;
  reach = 0;
  isKeyword = false;
  /** What a keyword is read as where only a name can stand. */
  readonly wordToken: number;

  private readonly lex: Call;
  private readonly lexKeyword: Call;
  private readonly scan: Call;
  private readonly serialize: Call;
  private readonly deserialize: Call;
  private readonly createScanner: Call;
  /** For each state: the lexer's mode, and the scanner's. */
  private readonly modes: Uint16Array;
  private readonly externalSymbols: Uint16Array;
  private readonly externalStates: number;
  private readonly head: number;
  private scanner: number;
  /** The scanner's state after its last token, and room for the next. */
  private saved: number;
  private savedBytes = 0;
  private spare: number;
  private text = 0;
  private words = new Int32Array(0);

  constructor(
    struct: LanguageStruct,
    private readonly tables: Tables,
    private readonly space: WasmSpace,
  ) {
    const call = (member: number): Call => space.table.get(struct.word(member)) as Call;
    this.lex = call(Member.lex);
    this.lexKeyword = call(Member.lexKeyword);
    this.scan = call(Member.scan);
    this.serialize = call(Member.serialize);
    this.deserialize = call(Member.deserialize);
    this.createScanner = call(Member.createScanner);
    this.wordToken = struct.half(Member.wordToken);
    this.modes = struct.halves(Member.lexModes).slice(0, 2 * struct.word(Member.stateCount));
    this.externalSymbols = struct.halves(Member.externalSymbols).slice(0, struct.word(Member.externalTokenCount));
    this.externalStates = struct.word(Member.externalStates);
    this.scanner = this.createScanner();
    this.saved = space.allocate(STATE_BYTES);
    this.spare = space.allocate(STATE_BYTES);
    this.head = space.allocate(HEAD_BYTES);
    equipHead(space.memory, space.table, this.head);
  }

  /** It must be closed before another text is opened. */
  open(text: string): void {
    this.text = this.space.allocate(4 * (text.length + 1));
    this.words = new Int32Array(this.space.memory.buffer);
    const first = this.text >>> 2;
    for (let at = 0; at < text.length; at++) this.words[first + at] = text.codePointAt(at) ?? 0;
    this.set(Head.textStart, this.text);
    this.set(Head.textEnd, this.text + 4 * text.length);
    this.start = this.end = this.savedBytes = 0;
  }

  close(): void {
    this.space.free(this.text);
  }

  /** After a failure inside the scanner, whose memory is then in no known state. */
  replaceScanner(): void {
    this.scanner = this.createScanner();
  }

  readsIn(state: number): boolean {
    return this.modes[2 * state] !== READS_NOTHING;
  }

  /** The token after the last, which must have been shifted. */
  next(state: number, memory: TokenMemory | null): number {
    const from = this.end;
    if (!memory || !this.isPlain()) return this.read(state, from);
    let token = memory.recall(state, from, this);
    if (token === NO_TOKEN) token = this.read(state, from);
    if (token !== NO_TOKEN && this.isPlain()) memory.note(state, from, token, this);
    return token;
  }

  private isPlain(): boolean {
    return this.savedBytes === PLAIN_STATE_BYTES;
  }

  private read(state: number, from: number): number {
    this.isKeyword = false;
    this.reach = from;
    const token = this.nextAs(state, state, from);
    return token === NO_TOKEN ? this.nextAs(ANY_TOKEN, state, from) : token;
  }

  private nextAs(mode: number, state: number, from: number): number {
    const external = this.externalToken(mode, state, from);
    if (external !== NO_TOKEN) return external;
    const comment = this.commentAt(this.reach, mode, from);
    if (comment !== NO_TOKEN) return comment;
    this.rewind(from);
    if (!this.reached(this.lex(this.head, this.modes[2 * mode]))) return NO_TOKEN;
    const token = this.take();
    return token === this.wordToken ? this.keywordOrWord(state) : token;
  }

  /** Comments are nearly half of a library's text. The lexer is shown only the `#`, and the line's end is sought here. */
  private commentAt(offset: number, mode: number, from: number): number {
    const { words } = this;
    const at = (this.text >>> 2) + offset;
    if (words[at] !== HASH || words[at + 1] !== SPACE) return NO_TOKEN;
    this.rewind(from);
    words[at + 1] = LINE_FEED;
    const token = this.lex(this.head, this.modes[2 * mode]) === 0 ? NO_TOKEN : this.take();
    words[at + 1] = SPACE;
    if (token === NO_TOKEN || this.start !== offset || this.end !== offset + 1) return NO_TOKEN;
    let end = at + 1;
    while (words[end] !== LINE_FEED && words[end] !== 0) end++;
    this.reach = this.end = offset + end - at;
    return token;
  }

  private externalToken(mode: number, state: number, from: number): number {
    const wanted = this.modes[2 * mode + 1] ?? 0;
    if (wanted === 0) return NO_TOKEN;
    this.rewind(from);
    // With no string or heredoc open, the scanner holds nothing that a failed scan could have changed.
    if (!this.isPlain()) this.deserialize(this.scanner, this.saved, this.savedBytes);
    const found = this.scan(this.scanner, this.head, this.externalStates + wanted * this.externalSymbols.length);
    // The scanner allocates, which may have grown the memory.
    if (this.words.length === 0) this.words = new Int32Array(this.space.memory.buffer);
    if (!this.reached(found)) return NO_TOKEN;
    const token = this.externalSymbols[this.take()] ?? 0;
    const bytes = this.serialize(this.scanner, this.spare);
    // An empty token that changes nothing would be found again for ever.
    if (this.end <= from && (mode === ANY_TOKEN || this.staysIn(state, token)) && this.isStateSame(bytes))
      return NO_TOKEN;
    const { saved } = this;
    this.saved = this.spare;
    this.savedBytes = bytes;
    this.spare = saved;
    return token;
  }

  private staysIn(state: number, token: number): boolean {
    const { tables } = this;
    const action = tables.actionFor(state, token);
    if (action === 0 || tables.moveOf(action) !== Move.shift) return false;
    return tables.shiftsExtra(action) || tables.targetOf(action) === state;
  }

  private isStateSame(bytes: number): boolean {
    const memory = new Uint8Array(this.space.memory.buffer);
    const before = memory.subarray(this.saved, this.saved + this.savedBytes);
    return before.length === bytes && before.every((byte, index) => byte === memory[this.spare + index]);
  }

  private keywordOrWord(state: number): number {
    this.rewind(this.start);
    if (!this.reached(this.lexKeyword(this.head, 0)) || this.markedEnd() !== this.end) return this.wordToken;
    const keyword = this.get(Head.symbol) & 0xffff;
    this.isKeyword = this.tables.actionFor(state, keyword) !== 0;
    return this.isKeyword ? keyword : this.wordToken;
  }

  private rewind(offset: number): void {
    const { words, text } = this;
    const head = this.head >>> 2;
    const address = text + 4 * (offset === 0 && words[text >>> 2] === BYTE_ORDER_MARK ? 1 : offset);
    words[head + Head.lookahead] = words[address >>> 2] ?? 0;
    words[head + Head.symbol] = words[head + Head.tokenEnd] = 0;
    words[head + Head.at] = words[head + Head.tokenStart] = address;
  }

  /** Notes how far a lexer has looked, whether or not it has `found` a token. */
  private reached(found: number): boolean {
    this.reach = Math.max(this.reach, this.offsetOf(this.get(Head.at)));
    return found !== 0;
  }

  private take(): number {
    this.end = this.markedEnd();
    this.start = Math.min(this.offsetOf(this.get(Head.tokenStart)), this.end);
    return this.get(Head.symbol) & 0xffff;
  }

  private markedEnd(): number {
    return this.offsetOf(this.get(Head.tokenEnd) || this.get(Head.at));
  }

  private offsetOf(address: number): number {
    return (address - this.text) >>> 2;
  }

  private get(member: number): number {
    return this.words[(this.head >>> 2) + member] ?? 0;
  }

  private set(member: number, value: number): void {
    this.words[(this.head >>> 2) + member] = value;
  }
}
