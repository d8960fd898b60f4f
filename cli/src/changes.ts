// `aliascope changes`: every place that may change the object in a constant or a field, or something inside it.

import type { ChangesReport, ReportedPlace } from "../../server/src/views/view-data";
import { printable, printableJson } from "../../server/src/workspace/printable";
import { cacheFor, type CacheOptions } from "./cache";
import { ExitStatus } from "./exit-status";
import { complainOf, isFailure, type FileProblem } from "./problems";
import { CommandProject } from "./project";
import { findTargets } from "./targets";
import { complain, print, styled, withProgress } from "./terminal";
import type { Threads } from "./threads";

export interface ChangesOptions extends CacheOptions {
  readonly format: "text" | "json";
}

export async function changes(
  name: string,
  paths: readonly string[],
  options: ChangesOptions,
  threads: Threads,
): Promise<ExitStatus> {
  const search = await findTargets(paths.length > 0 ? paths : ["."], {});
  const project = new CommandProject(search, threads, await cacheFor(search, options));
  await withProgress(() => `Files indexed: ${project.progress}`, project.index());
  const unsearched = search.targets
    .filter(({ indexPath }) => indexPath === null || project.indexedText(indexPath) === undefined)
    .map(({ path }): FileProblem => ({
      path,
      kind: "unreadable",
      message: "not searched; `aliascope check` tells why",
    }));
  const problems = [...search.problems, ...project.problems, ...unsearched];
  for (const problem of problems) complainOf(problem);

  // The search goes through the whole index, whichever file it is asked of.
  const [ownPath] = project.indexedPaths();
  if (ownPath === undefined) throw new Error("there is no Ruby file to search");
  await Promise.all([project.inform(threads.first), project.cache?.save()]);
  const subject = { text: project.indexedText(ownPath) ?? "", place: project.placeOf(ownPath), key: ownPath };
  const report = await threads.first.ask(subject, "changes", name);
  if (report === null) {
    const fault = (await threads.first.ask(subject, "problems", null)).find(({ kind }) => kind === "internal");
    throw new Error(
      fault?.message ?? `found no \`${name}\`; give a full name, such as Shop::DEFAULTS, Cart#@items or Cart.@registry`,
    );
  }

  const named = <Place extends ReportedPlace>(place: Place): Place & { path: string } => ({
    ...place,
    path: project.shownFile(place.path ?? ownPath).path,
  });
  const sites = report.sites.map((site) => ({ ...named(site), through: site.through.map(named) }));
  const found = { ...report, sites };
  print(options.format === "json" ? printableJson({ version: 1, ...found }) : listed(found));
  if (!report.isComplete) complain(`too many files use \`${name}\` for all to be searched; give a smaller folder`);
  return problems.some(isFailure) || !report.isComplete ? ExitStatus.trouble : ExitStatus.clean;
}

function listed({ name, sites }: ChangesReport): string {
  const where = ({ path, line, column }: ReportedPlace): string => `${printable(path ?? "")}:${line}:${column}:`;
  const rows = sites.flatMap((site) => [
    `${styled("bold", where(site))} ${printable(`\`${site.method}\` in ${site.within === "Object" ? "the top level" : site.within}`)}`,
    ...site.through.map((step) => `  ${styled("dim", where(step))} ${printable(step.message)}`),
  ]);
  const count = sites.length === 1 ? "1 place" : `${sites.length} places`;
  const summary =
    sites.length > 0
      ? `${count} may change ${name}.`
      : `Found no change to ${name}. Code outside these files may still make one.`;
  return [...rows, ...(rows.length > 0 ? [""] : []), printable(summary)].join("\n");
}
