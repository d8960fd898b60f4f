// What the cache on disk saves: a second `check` after one file was edited, and opening a workspace again.

import { appendFileSync, cpSync, statSync } from "node:fs";
import path from "node:path";
import { FILES_WORTH_PROGRESS } from "../../server/src/workspace/indexing-round";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { rubyFilesIn } from "./corpus";
import { type Figure, median, seconds } from "./figure";
import { cpuOfIndexing } from "./indexing";
import { usageOfCheck } from "./processes";

const RECHECK_TARGET = 0.2;
const REOPEN_TARGET = 0.33;

/** The edited files' places in the order of size. A large file tends to have more that depend on it. */
const EDITED_QUANTILES = [0.5, 0.75, 0.95];

export async function* recheckSpeed(original: string): AsyncIterable<Figure> {
  const folder = scratchFolder();
  cpSync(original, folder, { recursive: true, filter: (file) => path.basename(file) !== ".git", dereference: true });
  const files = (await rubyFilesIn(folder)).sort((a, b) => statSync(a).size - statSync(b).size);
  const cache = scratchFolder();
  const first = usageOfCheck([folder], cache).cpuSeconds;
  const rechecks = EDITED_QUANTILES.map((quantile, edit) => {
    const method = `\nclass Edited${edit}\n  def add(list) = list << ${edit}\nend\n`;
    appendFileSync(files[Math.floor(quantile * files.length)], method);
    return usageOfCheck([folder], cache).cpuSeconds;
  });
  yield {
    label: "check after one file was edited",
    ratio: median(rechecks) / first,
    target: RECHECK_TARGET,
    detail: `${rechecks.map(seconds).join(", ")} against ${seconds(first)}`,
  };

  const label = "a workspace's index, opened again";
  if (files.length < FILES_WORTH_PROGRESS) return yield { label, detail: "skipped: so few files are not cached" };
  const serverCache = scratchFolder();
  const opening = await cpuOfIndexing(folder, serverCache);
  const reopening = await cpuOfIndexing(folder, serverCache);
  const detail = `${seconds(reopening)} against ${seconds(opening)}`;
  yield { label, ratio: reopening / opening, target: REOPEN_TARGET, detail };
}
