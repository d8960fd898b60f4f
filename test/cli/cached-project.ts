// What `check` does with its cache, in this thread, so that a test can afford hundreds of runs.

import type { RubyParser } from "../../server/src/syntax/parser";
import { Check } from "../../server/src/views/check";
import { effectsCacheOf } from "../../server/src/effects/project-effects";
import { packer } from "../../server/src/workspace/host/node/packer";
import type { ProjectCache } from "../../server/src/workspace/host/node/project-cache";
import { Indexes } from "../../server/src/workspace/indexes";
import { report, type FileReport } from "../../server/src/workspace/queries";
import { MAIN_INDEX } from "../../server/src/workspace/worker-messages";

const ROOT = "/app";

/** Gives each file's findings, the names of the files that it had to analyse, and how many methods it summarised. */
export function checkWith(cache: ProjectCache | null, parser: RubyParser, texts: Record<string, string>) {
  const indexes = new Indexes(parser, 20_000_000, packer);
  const files = Object.keys(texts)
    .sort()
    .flatMap((name) => {
      const file = { path: `${ROOT}/${name}`, root: ROOT, text: texts[name] };
      const outline = cache?.outlineOf(file);
      const read = outline ? { outline } : indexes.outline(file);
      return "outline" in read ? { ...file, outline: read.outline } : [];
    });
  cache?.indexIs(files);
  if (cache) indexes.recallEffects(cache.effects);
  indexes.stage({ index: MAIN_INDEX, put: files, remove: [] });
  indexes.commit();

  const placeOf = (path: string) => indexes.whereabouts({ index: MAIN_INDEX, path, root: ROOT })!;
  const analysed: string[] = [];
  const findings: Record<string, FileReport["findings"]> = {};
  for (const file of files) {
    const name = file.path.slice(ROOT.length + 1);
    let found = cache?.reportOn(file);
    if (!found) {
      analysed.push(name);
      found = report(Check.of(parser, file.text, placeOf(file.path)));
      cache?.keep(file, found);
    }
    findings[name] = found.findings;
  }
  cache?.keepEffects(indexes.newEffects());
  return { findings, analysed, evaluations: effectsCacheOf(placeOf("").project).evaluations };
}
