// Checks a rule's name, or another of our words, as a user typed it.

import { RULE_NAMES } from "../rules/catalog";

/** What is wrong with the name, or null if it is a rule's. */
export function ruleNameMistake(name: string): string | null {
  if (RULE_NAMES.some((rule) => rule === name)) return null;
  const likely = closestTo(name, RULE_NAMES) ?? likelyRule(name);
  return `there is no rule \`${name}\`${likely === undefined ? "" : `; did you mean \`${likely}\`?`}`;
}

/** The rule that has the most words in the name, if it has more than half of them there. */
function likelyRule(name: string): string | undefined {
  const typed = name.toLowerCase();
  const share = (rule: string): number => {
    const words = rule.split("-");
    return words.filter((word) => typed.includes(word.slice(0, 4))).length / words.length;
  };
  return RULE_NAMES.filter((rule) => share(rule) > 0.5).sort((a, b) => share(b) - share(a))[0];
}

/** A slip of the fingers changes, adds or drops a letter, or swaps two. */
const MOST_SLIPS = 2;

/** The first of the words that the typed one is, give or take a slip. An exact match comes before any other. */
export function closestTo(typed: string, words: readonly string[]): string | undefined {
  return words.find((word) => word === typed) ?? words.find((word) => isWithin(MOST_SLIPS, typed, word));
}

function isWithin(edits: number, a: string, b: string): boolean {
  if (a === "" || b === "") return a.length + b.length <= edits;
  const [restOfA, restOfB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isWithin(edits, restOfA, restOfB);
  if (edits === 0) return false;
  return isWithin(edits - 1, restOfA, restOfB) || isWithin(edits - 1, a, restOfB) || isWithin(edits - 1, restOfA, b);
}
