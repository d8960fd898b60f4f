// The time from an edit to a hover that reflects it, over the protocol, against a bare parse of the same file.

import { loadParser } from "../../server/src/workspace/load-parser";
import { VS_CODE } from "../../test/lsp/editor";
import { LARGE_FILES, libraryText, lineCount } from "./corpus";
import { EditedDocument } from "./edited-document";
import { count, type Figure, median, milliseconds, millisecondsOf, percentile } from "./figure";
import { serverEditor } from "./processes";

const TARGET = 4;
const WARM_UP_EDITS = 40;
const MEASURED_EDITS = 100;

export async function* editLatency(): AsyncIterable<Figure> {
  const editor = await serverEditor().start(VS_CODE);
  try {
    for (const name of LARGE_FILES) {
      const text = await libraryText(name);
      const document = new EditedDocument(editor, `untitled:${name}`, text);
      yield await measure(`${name}, ${count(lineCount(text))} lines`, document, text);
      document.breakNextMethod();
      yield await measure("  with a syntax error in another method", document, text);
    }
  } finally {
    editor.stop();
  }
}

async function measure(label: string, document: EditedDocument, text: string): Promise<Figure> {
  const parser = await loadParser();
  const parses = [];
  const hovers = [];
  for (let edit = 0; edit < WARM_UP_EDITS + MEASURED_EDITS; edit++) {
    parses.push(await millisecondsOf(() => parser.parseOnly(text)));
    hovers.push(await millisecondsOf(() => document.editAndHover()));
  }
  const parse = median(parses.slice(WARM_UP_EDITS));
  const [p50, p95] = [50, 95].map((percent) => percentile(hovers.slice(WARM_UP_EDITS), percent));
  const detail = `${milliseconds(p95)} (median ${milliseconds(p50)}) against ${milliseconds(parse)}`;
  return { label, ratio: p95 / parse, target: TARGET, detail };
}
