// `aliascope rules`: the list of rules, or the page of one.

import { RULE_NAMES } from "../../server/src/rules/catalog";
import { ruleNameMistake } from "../../server/src/workspace/rule-names";
import { describeRule } from "./rule-pages";
import { print, styled } from "./terminal";

export function rules(name: string | undefined): void {
  if (name === undefined) {
    const width = Math.max(...RULE_NAMES.map((rule) => rule.length));
    print(RULE_NAMES.map((rule) => `${styled("bold", rule.padEnd(width))}  ${describeRule(rule).summary}`).join("\n"));
    return;
  }
  const mistake = ruleNameMistake(name);
  if (mistake !== null) throw new Error(mistake);
  print(describeRule(name).page.split("\n").map(forTerminal).join("\n"));
}

/** Markdown reads well as it is, but for tables, whose padding would wrap over several empty lines. */
function forTerminal(line: string): string {
  if (line.startsWith("|")) return line.replace(/ {2,}\|/g, " |").replace(/-{4,}/g, "---");
  return line.startsWith("## ") ? styled("bold", line) : line;
}
