// `aliascope explain`: the source with its hints beside it, or the verdicts behind them as JSON.

import stringWidth from "string-width";
import type { Lines } from "../../server/src/syntax/lines";
import type { Hint } from "../../server/src/views/view-data";
import { printable, printableJson } from "../../server/src/workspace/printable";
import type { ExitStatus } from "./exit-status";
import { lastLineOf, showFile } from "./single-file";
import type { IndexOptions } from "./targets";
import { displayed, styled } from "./terminal";
import type { Threads } from "./threads";

export interface ExplainOptions extends IndexOptions {
  readonly format: "text" | "json";
}

/** Hints line up in a column, but one long line does not push them all off the screen. */
const WIDEST_ALIGNED_LINE = 60;

export function explain(path: string, options: ExplainOptions, threads: Threads): Promise<ExitStatus> {
  return showFile(path, options, threads, async (subject, lines) =>
    options.format === "json"
      ? printableJson({ version: 1, ...(await threads.first.ask(subject, "explain", null)) })
      : annotated(lines, await threads.first.ask(subject, "hints", null)),
  );
}

function annotated(lines: Lines, hints: readonly Hint[]): string {
  const labels = new Map(hints.map(({ offset, label }) => [lines.lineOf(offset), printable(label)]));
  const sourceOf = (line: number): string => displayed(lines.textOf(line)).trimEnd();
  const column = [...labels.keys()]
    .map((line) => stringWidth(sourceOf(line)))
    .reduce((widest, width) => (width > WIDEST_ALIGNED_LINE ? widest : Math.max(widest, width)), 0);

  const last = lastLineOf(lines);
  const rows = Array.from({ length: last }, (_, index) => {
    const source = sourceOf(index + 1);
    const label = labels.get(index + 1);
    const row = `${styled("dim", `${String(index + 1).padStart(String(last).length)} |`)} ${source}`;
    if (label === undefined) return row.trimEnd();
    return `${row}${" ".repeat(Math.max(0, column - stringWidth(source)))}  ${styled("cyan", `# ${label}`)}`;
  });
  return rows.join("\n");
}
