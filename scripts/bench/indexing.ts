// What indexing half a million lines costs the server, and what it does to the hovers that are asked for meanwhile.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { eventually } from "../../test/editor/eventually";
import { folderAt, uriOf } from "../../test/lsp/project-editor";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { unpackStdlib } from "../unpack-stdlib";
import { LARGE_FILES, libraryText, lineCount, rubyFilesIn } from "./corpus";
import { EditedDocument } from "./edited-document";
import { count, type Figure, median, megabytes, milliseconds, millisecondsOf, percentile, seconds } from "./figure";
import { bareParse, NODE_PROBE, serverEditor, usageOfServer } from "./processes";

const LINES = 500_000;
const CPU_TARGET = 3;
const MOST_BYTES = 500 * 2 ** 20;

/** The threads share caches and the collector's helpers, so equal speed is within a half. */
const HOVER_TARGET = 1.5;
const EDITS = 60;

/** A fast typist's. Edits with no gap would be a second load, and no user's. */
const KEYSTROKE_MILLISECONDS = 50;

export async function* indexing(): AsyncIterable<Figure> {
  const { folder, lines } = await largeFolder();
  const files = await rubyFilesIn(folder);
  const before = bareParse(files).cpuSeconds;
  const cpuSeconds = await cpuOfIndexing(folder);
  const bare = (before + bareParse(files).cpuSeconds) / 2;
  yield {
    label: `${count(lines)} lines: CPU time, in bare parses`,
    ratio: cpuSeconds / bare,
    target: CPU_TARGET,
    detail: `${seconds(cpuSeconds)} against ${seconds(bare)}, ${count(files.length)} files`,
  };
  yield* whileTyping(folder);
}

/** The standard library, and as much of a copy of it as it takes. */
async function largeFolder(): Promise<{ folder: string; lines: number }> {
  const library = await unpackStdlib();
  const originals = await rubyFilesIn(library);
  const files: Record<string, Buffer> = {};
  let lines = 0;
  for (let n = 0; lines < LINES; n++) {
    const original = originals[n % originals.length];
    const bytes = readFileSync(original);
    files[path.join(`copy${Math.floor(n / originals.length)}`, path.relative(library, original))] = bytes;
    lines += lineCount(bytes.toString());
  }
  return { folder: scratchFolder(files), lines };
}

/** All that the server uses, from its start. With a `cache`, until it has been written, which follows the indexing. */
export async function cpuOfIndexing(folder: string, cache?: string): Promise<number> {
  const editor = await serverEditor([NODE_PROBE], cache).startIn(folder);
  try {
    await editor.indexed();
    if (cache)
      await eventually(() =>
        assert.ok(
          readdirSync(cache).some((name) => name.endsWith(".aliascope")),
          "no cache was written",
        ),
      );
    return (await usageOfServer(editor)).cpuSeconds;
  } finally {
    editor.stop();
  }
}

/** The folder is added to a warm server. The document is untitled, so that its hovers do the same work throughout. */
async function* whileTyping(folder: string): AsyncIterable<Figure> {
  const editor = await serverEditor([NODE_PROBE]).startIn();
  try {
    const [name] = LARGE_FILES;
    const text = await libraryText(name);
    const document = new EditedDocument(editor, "untitled:edited", text);
    await typeIn(document, (edits) => edits < EDITS);
    const before = await typeIn(document, (edits) => edits < EDITS);

    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [folderAt(folder)], removed: [] } });
    let isIndexing = true;
    const indexed = editor.indexed().finally(() => (isIndexing = false));
    const [meanwhile] = await Promise.all([typeIn(document, () => isIndexing), indexed]);
    const alone = [...before, ...(await typeIn(document, (edits) => edits < EDITS))];
    for (const [label, of] of [
      ["median", median],
      ["p95", (times: number[]) => percentile(times, 95)],
    ] as const) {
      yield {
        label: `edit to hover meanwhile, ${label}, against idle`,
        ratio: of(meanwhile) / of(alone),
        target: HOVER_TARGET,
        detail: `${milliseconds(of(meanwhile))} against ${milliseconds(of(alone))}, ${count(meanwhile.length)} edits`,
      };
    }

    await typeIn(new EditedDocument(editor, uriOf(folder, "copy0", name), text), (edits) => edits < EDITS);
    const { peakBytes } = await usageOfServer(editor);
    const detail = `${megabytes(peakBytes)} resident, with one of its files being edited`;
    yield {
      label: `peak memory, as a share of ${megabytes(MOST_BYTES)}`,
      ratio: peakBytes / MOST_BYTES,
      target: 1,
      detail,
    };
  } finally {
    editor.stop();
  }
}

async function typeIn(document: EditedDocument, goesOn: (edits: number) => boolean): Promise<number[]> {
  const times: number[] = [];
  while (goesOn(times.length)) {
    times.push(await millisecondsOf(() => document.editAndHover()));
    await delay(KEYSTROKE_MILLISECONDS);
  }
  return times;
}
