// The programs modelled on public bug reports: each `*.bug.rb` marks its fault with `# BUG`, and `*.ok.rb` repairs it.

import type { Finding } from "../../server/src/rules/finding";
import { analyse, fixturesIn, type Fixture } from "./harness";

export function cases(kind: "bug" | "ok"): Fixture[] {
  return fixturesIn("cases").filter(({ name }) => name.endsWith(`.${kind}.rb`));
}

/** The findings above a hint whose own or related place starts on the marked line. */
export async function findingsAtFault(source: string): Promise<Finding[]> {
  const analysis = await analyse(source);
  const marked = source.split("\n").findIndex((line) => line.endsWith("# BUG")) + 1;
  return analysis
    .findings()
    .filter(({ severity }) => severity !== "hint")
    .filter((it) => [it, ...it.related].some(({ span }) => analysis.lines.lineOf(span.start) === marked));
}

export function isAlarm({ severity }: Finding): boolean {
  return severity === "warning" || severity === "error";
}
