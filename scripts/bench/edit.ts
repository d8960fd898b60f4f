// The time from an edit to a hover that reflects it, over the protocol, against a bare parse of the same file.

import { loadParser } from "../../server/src/workspace/load-parser";
import { VS_CODE } from "../../test/lsp/editor";
import { LARGE_FILES, libraryText, lineCount } from "./corpus";
import { EditedDocument } from "./edited-document";
import { count, type Figure, median, milliseconds, millisecondsOf, percentile } from "./figure";
import { serverEditor } from "./processes";

const TARGET = 4;
const WARM_UP_EDITS = 20;
const MEASURED_EDITS = 60;

export async function* editLatency(): AsyncIterable<Figure> {
  const editor = await serverEditor().start(VS_CODE);
  try {
    for (const name of LARGE_FILES) {
      const text = await libraryText(name);
      const document = new EditedDocument(editor, `untitled:${name}`, text);
      const hover = () => document.editAndHover();
      yield { label: `${name}, ${count(lineCount(text))} lines`, target: TARGET, ...(await measure(hover, text)) };
      yield { label: "  to the hints instead", ...(await measure(() => document.editAndHint(), text)) };
      document.breakNextMethod();
      yield { label: "  with a syntax error in another method", target: TARGET, ...(await measure(hover, text)) };
    }
  } finally {
    editor.stop();
  }
}

async function measure(editAndAsk: () => Promise<void>, text: string): Promise<Omit<Figure, "label">> {
  const parser = await loadParser();
  const parses = [];
  const answers = [];
  for (let edit = 0; edit < WARM_UP_EDITS + MEASURED_EDITS; edit++) {
    parses.push(await millisecondsOf(() => parser.parseOnly(text)));
    answers.push(await millisecondsOf(editAndAsk));
  }
  const parse = median(parses.slice(WARM_UP_EDITS));
  const [p50, p95] = [50, 95].map((percent) => percentile(answers.slice(WARM_UP_EDITS), percent));
  const detail = `${milliseconds(p95)} (median ${milliseconds(p50)}) against ${milliseconds(parse)}`;
  return { ratio: p95 / parse, detail };
}
