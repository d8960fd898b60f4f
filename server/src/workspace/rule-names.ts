// Checks a rule's name as a user typed it.

import { RULE_NAMES } from "../rules/catalog";

/** What is wrong with the name, or null if it is a rule's. */
export function ruleNameMistake(name: string): string | null {
  if (RULE_NAMES.some((rule) => rule === name)) return null;
  const likely = likelyRule(name);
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
