// The time from an edit to a hover that reflects it, over the protocol, against a bare parse of the same file.
// The file lies in the standard library, which is indexed.

import { setTimeout as delay } from "node:timers/promises";
import { loadParser } from "../../server/src/workspace/load-parser";
import { uriOf } from "../../test/lsp/project-editor";
import { unpackStdlib } from "../unpack-stdlib";
import { LARGE_FILES, libraryText, lineCount } from "./corpus";
import { EditedDocument } from "./edited-document";
import { count, type Figure, median, milliseconds, millisecondsOf, percentile } from "./figure";
import { serverEditor } from "./processes";

const TARGET = 3;
const EDITS = 60;
const EDITS_FOR_HINTS = 20;
const PARSES = 10;
/** Just long enough for the server to begin on the diagnostics. */
const PAUSE_MILLISECONDS = 170;

export async function* editLatency(): AsyncIterable<Figure> {
  const library = await unpackStdlib();
  const editor = await serverEditor().startIn(library);
  try {
    await editor.indexed();
    for (const name of LARGE_FILES) {
      const text = await libraryText(name);
      const document = new EditedDocument(editor, uriOf(library, name), text);
      const hover = () => document.editAndHover();
      yield { label: `${name}, ${count(lineCount(text))} lines`, target: TARGET, ...(await measure(hover, text)) };
      yield {
        label: "  to the hints instead",
        ...(await measure(() => document.editAndHint(), text, EDITS_FOR_HINTS)),
      };
      yield {
        label: "  while diagnostics are being made",
        target: TARGET,
        ...(await measure(hover, text, EDITS, PAUSE_MILLISECONDS)),
      };
      document.breakNextMethod();
      yield { label: "  with a syntax error in another method", target: TARGET, ...(await measure(hover, text)) };
    }
  } finally {
    editor.stop();
  }
}

/** The parses come before and after the edits: between them, the server would take each for a pause in the typing. */
async function measure(
  editAndAsk: () => Promise<void>,
  text: string,
  edits = EDITS,
  pause = 0,
): Promise<Omit<Figure, "label">> {
  const parser = await loadParser();
  const timeParses = () => timeRepeatedly(() => parser.parseOnly(text), PARSES);
  const before = await timeParses();
  const answers = await timeRepeatedly(editAndAsk, edits, pause);
  const parse = median([...before, ...(await timeParses())]);
  const p95 = percentile(answers, 95);
  const detail = `${milliseconds(p95)} (median ${milliseconds(median(answers))}) against ${milliseconds(parse)}`;
  return { ratio: p95 / parse, detail };
}

/** Half as many runs again come first, to warm up. */
async function timeRepeatedly(work: () => unknown, runs: number, pause = 0): Promise<number[]> {
  const times = [];
  while (times.length < runs * 1.5) {
    if (pause > 0) await delay(pause);
    times.push(await millisecondsOf(work));
  }
  return times.slice(-runs);
}
