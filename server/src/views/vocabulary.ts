// Which of the constants and variables that other files have set up are of interest to a reader of this one.

import type { Machine } from "../interpreter/state/machine";
import type { Node, Span } from "../syntax/tree";
import { ownCallTo } from "./other-files";

export class Vocabulary {
  /** Names that this file does not have, but that the methods which it calls have used. */
  readonly borrowed = new Set<string>();
  private readonly mentions = new Map<string, boolean>();

  constructor(private readonly text: string) {}

  /** For each name that the interpreter reads or binds. */
  note(span: Span, { sources, activation }: Machine): void {
    const node = span as Node;
    const { kind } = node;
    if (kind !== "constant" && kind !== "global" && kind !== "classVariable" && kind !== "instanceVariable") return;
    if (sources.isOwn(node)) this.mentions.set(node.name, true);
    else if (!this.has(node.name) && ownCallTo(sources, activation)) this.borrowed.add(node.name);
  }

  /** `Config.items` counts as a mention of `@items`. */
  has(name: string): boolean {
    let isMentioned = this.mentions.get(name);
    if (isMentioned === undefined) this.mentions.set(name, (isMentioned = hasWord(this.text, name.replace(/^@+/, ""))));
    return isMentioned || this.borrowed.has(name);
  }
}

function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}
