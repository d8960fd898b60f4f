// The diagrams of real programs: the examples, and every Ruby file among the fixtures.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";
import { Analysis } from "../../server/src/views/analysis";
import type { Diagram } from "../../server/src/views/diagram-data";
import { loadParser } from "../../server/src/workspace/load-parser";

export function programsIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rb"))
    .map((name) => join(folder, name))
    .sort();
}

/** At most `limit` steps, spread evenly over the run that ends the file, and always its last one. */
export async function stepsOf(path: string, limit: number): Promise<Diagram[]> {
  const analysis = new Analysis(await loadParser(), readFileSync(join(ROOT, path), "utf8"));
  const end = analysis.diagram({ at: "end" });
  if (!end) return [];
  const { run, count } = end.step;
  const length = Math.min(count, limit);
  const indices = Array.from({ length }, (_, at) => Math.ceil(((at + 1) * count) / length) - 1);
  return indices.flatMap((index) => analysis.diagram({ at: "step", run, index }) ?? []);
}
