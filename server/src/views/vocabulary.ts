// Which of the constants and variables that other files have set up are of interest to a reader of this one.

import type { Machine } from "../interpreter/state/machine";
import { forEachChild, type Part } from "../syntax/children";
import type { Node, Program, Span } from "../syntax/tree";
import { ownCallTo } from "./other-files";

export class Vocabulary {
  /** Names that this file does not have, but that the methods which it calls have used. */
  readonly borrowed = new Set<string>();
  private readonly evaluated = new Set<string>();

  constructor(private readonly program: Program) {}

  /** For each name that the interpreter reads or binds. */
  note(span: Span, { sources, activation }: Machine): void {
    const node = span as Node;
    const { kind } = node;
    if (kind !== "constant" && kind !== "global" && kind !== "classVariable" && kind !== "instanceVariable") return;
    if (sources.isOwn(node)) this.evaluated.add(node.name);
    else if (ownCallTo(sources, activation) && !this.has(node.name)) this.borrowed.add(node.name);
  }

  /** `Config.items` counts as a mention of `@items`. */
  has(name: string): boolean {
    return this.evaluated.has(name) || this.borrowed.has(name) || wordsIn(this.program).has(withoutSigil(name));
  }
}

function withoutSigil(name: string): string {
  return name.replace(/^@+/, "");
}

const words = new WeakMap<Program, ReadonlySet<string>>();

/** Its constants, methods, symbols, and variables other than locals. */
function wordsIn(program: Program): ReadonlySet<string> {
  const known = words.get(program);
  if (known) return known;
  const found = new Set<string>();
  const pending: Part[] = [program.body];
  for (const part of pending) {
    const named = "path" in part ? part.path : "target" in part ? part.target : part;
    const name = "name" in named ? named.name : named.kind === "symbol" ? named.parts[0] : null;
    if (typeof name === "string") found.add(withoutSigil(name));
    forEachChild(part, (child) => pending.push(child));
  }
  words.set(program, found);
  return found;
}
