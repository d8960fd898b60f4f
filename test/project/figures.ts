// How the analysis fares across files.

import { cases, isAlarm } from "../rules/cases";
import { percent } from "../truth/tally";
import { alarmsIn, filesOf, isCaught, lengthened, projectCases } from "./cases";
import { LINKAGES, splitFaults, splitFindings } from "./splitting";

type Row = readonly [label: string, value: string | number];

/** A warning on a correct project is wrong. */
export async function projectFigures(): Promise<{ rows: Row[]; wrong: number }> {
  const rows: Row[] = [];
  const share = (part: number, whole: number) => `${part} of ${whole} (${percent(part, whole)})`;
  let wrong = 0;
  for (const withDriver of [true, false]) {
    let caught = 0;
    for (const project of projectCases("bug")) caught += Number(await isCaught(filesOf(project, withDriver)));
    for (const project of projectCases("ok")) wrong += (await alarmsIn(filesOf(project, withDriver))).length;
    rows.push([`caught ${withDriver ? "with" : "without"} main.rb`, share(caught, projectCases("bug").length)]);
  }
  let inLongFiles = 0;
  for (const project of projectCases("bug")) inLongFiles += Number(await isCaught(lengthened(filesOf(project, false))));
  rows.push(["the same, in long files", share(inLongFiles, projectCases("bug").length)]);
  for (const linkage of LINKAGES) {
    const { missed, total } = await splitFaults(linkage);
    rows.push([`caught, split: ${linkage}`, share(total - missed.length, total)]);
    for (const { source } of cases("ok")) wrong += (await splitFindings(source, linkage))?.filter(isAlarm).length ?? 0;
  }
  return { rows, wrong };
}
