// Writes Markdown in which the program's text stays text.

import { printable } from "../workspace/printable";

/** Inline syntax, what starts a block at the head of a line, and what a renderer would turn into a link unasked. */
const SYNTAX = /[\\`*_[\]<>&~|#!$@]|^[-+=]|(?<=^\d+)[.)]|:(?=\/\/)|(?<=www)\./gi;

export function markdownText(text: string): string {
  return printable(text).replace(SYNTAX, "\\$&");
}

export function markdownCode(text: string): string {
  if (text === "") return "";
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 ? " " : "";
  return fence + padding + printable(text) + padding + fence;
}

export function markdownLink(label: string, target: string): string {
  const safeTarget = target.replace(/[\s()<>\\]/g, (character) =>
    character === "(" ? "%28" : character === ")" ? "%29" : encodeURIComponent(character),
  );
  return `[${markdownText(label)}](${safeTarget})`;
}

export function commandLink(label: string, command: string, argument: unknown): string {
  // VS Code decodes the query twice, which would turn a URI's own %20 into a space.
  const json = JSON.stringify([argument]).replaceAll("%", "\\u0025");
  return markdownLink(label, `command:${command}?${encodeURIComponent(json)}`);
}
