// Reads what the installed pages in docs/rules say of each rule.

import { existsSync, readFileSync } from "node:fs";
import { rulePage } from "../../server/src/workspace/installation";

export interface RuleDescription {
  /** One line, from the table of all rules. */
  readonly summary: string;
  /** The page's first paragraph. */
  readonly introduction: string;
  /** In Markdown. */
  readonly page: string;
}

export function describeRule(rule: string): RuleDescription {
  const page = textOf(rulePage(rule));
  const introduction = (page.split("\n\n")[1] ?? rule).replace(/\s+/g, " ").trim();
  const row = textOf(rulePage("README"))
    .split("\n")
    .find((line) => line.startsWith(`| [${rule}]`));
  return { summary: row?.split(/(?<!\\)\|/)[2]?.trim() ?? introduction, introduction, page };
}

function textOf(file: string): string {
  return existsSync(file) ? readFileSync(file, "utf8").replaceAll("\r\n", "\n") : "";
}
