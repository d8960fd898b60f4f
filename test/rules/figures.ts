// How many known faults the rules catch, and how much they say about sound code.

import { loadParser } from "../../server/src/workspace/load-parser";
import { share } from "../truth/tally";
import { cases, findingsAtFault, isAlarm } from "./cases";
import { findingsOf } from "./harness";
import { matureFiles, matureProjects } from "./mature-code";
import { droppedCopies, isNoticed, sharedDefaults } from "./seeded-faults";

type Row = readonly [label: string, value: string | number];

/** A warning on a repaired program is wrong. */
export async function caseFigures(): Promise<{ rows: Row[]; wrong: number }> {
  const rows: Row[] = [];
  for (const [label, isVariation] of [
    ["reports caught", false],
    ["variations caught", true],
  ] as const) {
    const faulty = cases("bug").filter(({ name }) => name.startsWith("variations") === isVariation);
    const found = await Promise.all(faulty.map(({ source }) => findingsAtFault(source)));
    rows.push([label, share(found.filter(({ length }) => length > 0).length, faulty.length)]);
  }
  const repaired = await Promise.all(cases("ok").map(({ source }) => findingsOf(source)));
  rows.push(["repaired programs", repaired.length]);
  return { rows, wrong: repaired.filter((findings) => findings.some(isAlarm)).length };
}

/** Every warning and error is listed, since only reading it can tell whether it is real. */
export async function matureFigures(): Promise<{ rows: Row[] }> {
  const linesByLibrary = new Map<string, number>();
  const counts = { error: 0, warning: 0, information: 0, hint: 0 };
  const alarms: Row[] = [];
  for (const { library, texts, checkOf } of await matureProjects()) {
    for (const [name, source] of Object.entries(texts)) {
      const check = checkOf(name);
      const fault = check.problems().find(({ kind }) => kind === "internal");
      if (fault) throw new Error(`The analysis of ${name} failed: ${fault.message}`);
      linesByLibrary.set(library, (linesByLibrary.get(library) ?? 0) + source.split("\n").length - 1);
      for (const finding of check.findings()) {
        counts[finding.severity]++;
        if (isAlarm(finding)) alarms.push([finding.rule, `${name}:${check.lines.lineOf(finding.span.start)}`]);
      }
    }
  }
  const lines = [...linesByLibrary.values()].reduce((sum, count) => sum + count, 0);
  const rate = (count: number) => `${count} (${((count * 10_000) / lines).toFixed(2)} in 10,000 lines)`;
  return {
    rows: [
      ...[...linesByLibrary].map(([library, count]): Row => [library, `${count} lines`]),
      ["warnings and errors", rate(counts.warning + counts.error)],
      ["information", rate(counts.information)],
      ["hints", rate(counts.hint)],
      ...alarms,
    ],
  };
}

export async function seededFigures(): Promise<{ rows: Row[] }> {
  const parser = await loadParser();
  const files = await matureFiles();
  const kinds = [
    ["shared defaults warned of", sharedDefaults],
    ["dropped copies noticed", droppedCopies],
  ] as const;
  return {
    rows: kinds.map(([label, seeder]) => {
      const noticed = files.flatMap(({ source }) => seeder(parser, source).map((it) => isNoticed(parser, source, it)));
      return [label, share(noticed.filter(Boolean).length, noticed.length)];
    }),
  };
}
