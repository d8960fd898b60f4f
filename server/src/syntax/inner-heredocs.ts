// Heredocs that open inside an interpolation of another. The grammar can have only one body open at a time, so the
// file is shown to it with a plain string for each inner opener and without its body, which is then parsed on its own.
import type { ConcreteTree } from "./concrete";
import type { Grammar } from "./grammar";
import { type Patch, PatchedText } from "./patches";
import { HEREDOC_OPENER, stringStandIn } from "./repairs";
import type { Span } from "./tree";

/** Takes out the heredocs that open at `starts`, which are in order. One with no terminator is left as an error. */
export function innerHeredocRepairs(text: string, starts: readonly number[]): Patch[] {
  const patches: Patch[] = [];
  let previous = { lineEnd: -1, bodyEnd: -1 };
  for (const start of starts) {
    HEREDOC_OPENER.lastIndex = start;
    const [opener, dash, , quoted, bare] = HEREDOC_OPENER.exec(text) ?? [];
    if (opener === undefined) continue;
    const lineEnd = start + text.slice(start).search(/\r?\n|$/);
    // The bodies of the openers on one line follow one another.
    const bodyStart = lineEnd === previous.lineEnd ? previous.bodyEnd : lineEnd;
    const bodyEnd = endOfBody(text, bodyStart, quoted ?? bare ?? "", dash !== "");
    if (bodyEnd === null) continue;
    previous = { lineEnd, bodyEnd };
    const span = { start, end: start + opener.length };
    patches.push(stringStandIn(span), { start: bodyStart, end: bodyEnd, text: "", opener: span });
  }
  return patches;
}

/** A body runs from the line break before it to the end of its terminator. */
function endOfBody(text: string, from: number, name: string, mayBeIndented: boolean): number | null {
  const line = /\r?\n([ \t]*)(.*)/y;
  line.lastIndex = from;
  for (let match = line.exec(text); match; match = line.exec(text)) {
    if (match[2] === name && (mayBeIndented || match[1] === "")) return line.lastIndex;
  }
  return null;
}

/** Where the grammar has lost its way, the text must tell: these openers follow a `#{` that is not closed yet. */
export function apparentInnerOpeners(text: string, { start, end }: Span): number[] {
  const starts: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.slice(start, end).matchAll(/\\[^]|#?\{|\}|<<(?=[-~]?["'`A-Z])/g)) {
    if (token === "#{" || (token === "{" && depth > 0)) depth++;
    else if (token === "}" && depth > 0) depth--;
    else if (token === "<<" && depth > 0) starts.push(start + index);
  }
  return starts;
}

/** Parses each body that `repairs` have taken out of `tree`, and adds it. */
export function withInnerHeredocs(
  tree: ConcreteTree,
  grammar: Grammar,
  text: string,
  repairs: readonly Patch[],
): ConcreteTree {
  const parts = repairs.flatMap((body) => {
    const { opener } = body;
    if (!opener) return [];
    const between = { start: opener.end, end: body.start, text: "" };
    const inside = repairs.filter((patch) => patch !== body && patch.start > opener.start);
    return (
      grammar.readAfresh(new PatchedText(text, [between, ...inside], { start: opener.start, end: body.end })) ?? []
    );
  });
  if (parts.length === 0) return tree;
  const all = [tree, ...parts];
  return {
    root: tree.root,
    comments: all.flatMap(({ comments }) => comments).sort((a, b) => a.start - b.start),
    errors: all.flatMap(({ errors }) => errors),
    heredocs: new Map(all.flatMap(({ heredocs }) => [...heredocs])),
  };
}
