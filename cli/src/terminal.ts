// Standard output and standard error: messages, colour and progress.

import { reasonOf } from "../../server/src/workspace/error-text";
import { printable } from "../../server/src/workspace/printable";
import { ExitStatus } from "./exit-status";

const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, blue: 34, cyan: 36 } as const;
export type Style = keyof typeof STYLES;

/** A quick run shows no progress at all. */
const PROGRESS_INTERVAL_MILLISECONDS = 200;
const ERASE_LINE = "\r\x1b[K";

/** A reader that has seen enough, as `head` has, is no failure. A full disk is one. */
export function guardOutput(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    complain(`cannot write the output: ${reasonOf(error)}`);
    process.exit(ExitStatus.trouble);
  });
}

export function print(text: string): void {
  if (text !== "") process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** A piece of a source line as it is printed. */
export function displayed(source: string): string {
  return printable(source).replaceAll("\t", "  ");
}

export function complain(message: string): void {
  process.stderr.write(`aliascope: ${printable(message)}\n`);
}

export function styled(style: Style, text: string): string {
  const coloured = process.stdout.isTTY && process.stdout.hasColors();
  return coloured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** Shows the latest description on one line of a terminal while the work goes on. */
export async function withProgress<T>(describe: () => string, work: Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work;
  const timer = setInterval(() => process.stderr.write(ERASE_LINE + describe()), PROGRESS_INTERVAL_MILLISECONDS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    process.stderr.write(ERASE_LINE);
  }
}
