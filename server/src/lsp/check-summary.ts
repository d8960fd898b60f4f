// The message that ends Check Workspace.

import type { CheckWorkspaceResult } from "./protocol";

/** `mistakes` are those of the configuration, and `shortfall` says why the index is not whole. */
export function summaryOf(
  { files, findings, skipped }: CheckWorkspaceResult,
  mistakes: number,
  shortfall: string | null,
): string {
  return [
    `Aliascope checked ${counted(files, "file")}: ${findings > 0 ? counted(findings, "finding") : "no findings"}.`,
    ...(skipped > 0 ? [`It skipped ${counted(skipped, "file")}; its log says why.`] : []),
    ...(mistakes > 0 ? [`Its configuration has ${counted(mistakes, "mistake")}.`] : []),
    ...(shortfall === null ? [] : [`The check is incomplete, since ${shortfall}.`]),
  ].join(" ");
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
