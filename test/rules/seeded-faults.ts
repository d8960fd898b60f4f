// Puts one known fault at a time into sound code, and asks whether the rules notice it.

import type { Finding } from "../../server/src/rules/finding";
import type { RubyParser } from "../../server/src/syntax/parser";
import type { Call, Span } from "../../server/src/syntax/tree";
import { Analysis } from "../../server/src/views/analysis";
import { descendantsOf } from "../syntax/walk";

export interface Seed {
  readonly span: Span;
  readonly text: string;
  /** Whether a finding that the sound code did not have is about this fault. */
  readonly isNoticedBy: (finding: Finding) => boolean;
}

export type Seeder = (parser: RubyParser, source: string) => Seed[];

const STORING_BLOCK =
  /^(?:\{|do)\s*\|\s*(\w+)\s*,\s*(\w+)\s*\|\s*\1\[\2\]\s*=\s*(\[\]|\{\}|(?:Array|Hash|Set)\.new)\s*(?:\}|end)$/;

/** `Hash.new { |h, k| h[k] = [] }` becomes `Hash.new([])`, and likewise for an empty hash or set. */
export const sharedDefaults: Seeder = (parser, source) => {
  if (!source.includes("Hash.new")) return [];
  const written = ({ start, end }: Span) => source.slice(start, end);
  return parser.parse(source).calls.flatMap((call: Call) => {
    const isHashNew = call.name === "new" && call.receiver && /^(::)?Hash$/.test(written(call.receiver));
    const value = isHashNew && call.block ? STORING_BLOCK.exec(written(call.block))?.[3] : undefined;
    const isNoticedBy = ({ rule, severity }: Finding) => rule === "shared-hash-default" && severity === "warning";
    return value ? [{ span: call, text: `Hash.new(${value})`, isNoticedBy }] : [];
  });
};

/** `x = x.dup` becomes `x`. Any new finding counts, a hint included. */
export const droppedCopies: Seeder = (parser, source) => {
  if (!source.includes(".dup")) return [];
  return descendantsOf(parser.parse(source).body)
    .filter(({ kind, start, end }) => kind === "assign" && /^(\w+)\s*=\s*\1\.dup$/.test(source.slice(start, end)))
    .map((span) => ({ span, text: source.slice(span.start, span.end).split(/[\s=]/)[0], isNoticedBy: () => true }));
};

/** The new text is padded to the length of the old, so that findings elsewhere keep their places. */
export function isNoticed(parser: RubyParser, source: string, { span, text, isNoticedBy }: Seed): boolean {
  const keyOf = ({ rule, severity, span: { start } }: Finding) => `${rule} ${severity} ${start}`;
  const before = new Set(new Analysis(parser, source).findings().map(keyOf));
  const faulty = source.slice(0, span.start) + text.padEnd(span.end - span.start) + source.slice(span.end);
  return new Analysis(parser, faulty).findings().some((it) => !before.has(keyOf(it)) && isNoticedBy(it));
}
