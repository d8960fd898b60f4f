// Reads the comments before a file's first token that change what its strings mean.
import type { ConcreteTree } from "../concrete";
import type { PlacedText } from "../placed-text";

export interface MagicComments {
  readonly frozenStrings: boolean;
  readonly unicode: boolean;
}

const LONGEST_READ = 500;
const FROZEN = /^#\s*frozen[-_]string[-_]literal\s*:\s*(true|false)\s*$/i;
const FROZEN_FOR_EMACS = /^#.*-\*-(?:.*;)?\s*frozen[-_]string[-_]literal\s*:\s*(true|false)\s*(?:;.*)?-\*-/i;
const ENCODING = /^\ufeff?(?:#!.*\r?\n)?[ \t]*#.*?coding\s*[:=]\s*([\w.-]+)/i;

export function magicComments(text: PlacedText, tree: ConcreteTree): MagicComments {
  const firstToken = tree.root.children[0]?.start ?? text.end;
  let frozenStrings = false;
  for (const { start, end } of tree.comments) {
    if (start > firstToken) break;
    const comment = text.slice(start, Math.min(end, start + LONGEST_READ));
    const value = (FROZEN.exec(comment) ?? FROZEN_FOR_EMACS.exec(comment))?.[1];
    if (value !== undefined) frozenStrings = value.toLowerCase() === "true";
  }
  return { frozenStrings, unicode: /^utf-?8/i.test(ENCODING.exec(text.plain)?.[1] ?? "utf-8") };
}
