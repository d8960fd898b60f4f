// Rewrites a program so that it reads differently and means the same.

import { CONVENTIONS, isNamedLike, type ConventionName } from "../../server/src/conventions";
import { forEachChild, type Part } from "../../server/src/syntax/children";
import { Lines } from "../../server/src/syntax/lines";
import type { RubyParser } from "../../server/src/syntax/parser";
import type { Program } from "../../server/src/syntax/tree";

export interface Disguise {
  readonly text: string;
  /** The line of the original that a line of the text stands for. */
  lineOf(line: number): number;
}

type Insertion = readonly [offset: number, text: string];

/** Code that would change an answer, were it not in a comment. */
const DECOYS = [
  'require "set"; require "ostruct"; require "json"; $stdout = log',
  "def initialize_copy(other) = super; def dup; private_constant :A; create_table; serialize :tags",
  "include ActiveModel::Attributes; Virtus; if __FILE__ == $0; rescue FrozenError; binding",
];

/** `pick` gives numbers from 0 to 999. */
export function disguised(
  parser: RubyParser,
  files: Record<string, string>,
  pick: () => number,
): Record<string, Disguise> {
  const programs = Object.entries(files).map(([name, text]) => [name, parser.parseAt(text, 0)] as const);
  const names = neutralNames(programs.map(([, program]) => program)).filter(() => pick() < 700);
  const renames = new Map(names.map((name, index) => [name, `z${"q".repeat(pick() % 60)}${index}`]));
  const allCode = Object.values(files).join(" ").replace(/\s+/g, " ");
  return Object.fromEntries(
    programs.map(([name, program]) => {
      const insertions = paddingFor(program, pick, [...DECOYS, allCode, "padding ".repeat(2_500)]);
      return [name, rewritten(program.text, insertions, renames)];
    }),
  );
}

function rewritten(original: string, insertions: Insertion[], renames: ReadonlyMap<string, string>): Disguise {
  const lines = new Lines(original);
  const added = insertions.filter(([, text]) => text.endsWith("\n")).map(([offset]) => lines.lineOf(offset));
  const origins = original
    .split("\n")
    .flatMap((_, index) => [...added.filter((line) => line === index + 1), index + 1]);
  const padded = insertions
    .toSorted(([a], [b]) => b - a)
    .reduce((text, [offset, more]) => text.slice(0, offset) + more + text.slice(offset), original);
  return { text: padded.replace(/\w+/g, (word) => renames.get(word) ?? word), lineOf: (line) => origins[line - 1] };
}

/** Comments and blank lines before statements, and spaces before statements, arguments and assigned values. */
function paddingFor({ text, body }: Program, pick: () => number, comments: readonly string[]): Insertion[] {
  const insertions: Insertion[] = [];
  const space = (start: number): void => {
    if (text[start - 1] === " " && pick() < 300) insertions.push([start, " ".repeat(pick() % 90)]);
  };
  const visit = (part: Part): void => {
    if (["string", "symbol", "regexp"].includes(part.kind)) return;
    if (part.kind === "assign") space(part.value.start);
    for (const { start } of part.kind === "call" ? part.args : []) space(start);
    for (const { start } of part.kind === "sequence" ? part.statements : []) {
      const lineStart = text.lastIndexOf("\n", start - 1) + 1;
      if (lineStart === 0 || text.slice(lineStart, start).trim() !== "") continue;
      space(start);
      if (pick() < 400)
        insertions.push([lineStart, pick() < 200 ? "\n" : `# see ${comments[pick() % comments.length]}\n`]);
    }
    forEachChild(part, visit);
  };
  visit(body);
  return insertions;
}

/** The names of variables that follow no convention, and that nothing else is named after. */
function neutralNames(programs: readonly Program[]): string[] {
  const variables = new Set<string>();
  const others = new Set(["it"]);
  const note = (text: string): void => text.match(/\w+/g)?.forEach((word) => others.add(word));
  const visit = (part: Part): void => {
    if (part.kind === "local") variables.add(part.local.name);
    else if (part.kind === "instanceVariable") variables.add(part.name.slice(1));
    else if (part.kind === "constant") note(part.name.replace(/\B(?=[A-Z][a-z])/g, "_").toLowerCase());
    else if ("name" in part) note(part.name);
    else if ("target" in part && part.target.kind === "callTarget") note(part.target.name);
    else if ("parts" in part) for (const text of part.parts) if (typeof text === "string") note(text);
    forEachChild(part, visit);
  };
  for (const { body } of programs) visit(body);
  const isConventional = (name: string): boolean =>
    (Object.keys(CONVENTIONS) as ConventionName[]).some((kind) => isNamedLike(kind, name));
  // A single letter may also be an escape, a flag or the `w` of `%w[]`.
  return [...variables].filter((name) => /^[a-z]\w+$/.test(name) && !others.has(name) && !isConventional(name));
}
