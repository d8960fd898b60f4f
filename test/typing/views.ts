// Asks for every view of a text, as the server's analysis thread does.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { RubyParser } from "../../server/src/syntax/parser";
import { Analysis } from "../../server/src/views/analysis";
import { answer, type QueryName } from "../../server/src/workspace/queries";

/** The Ruby files in a folder of the project, by name. */
export function programsIn(folder: string, ending = ".rb"): [name: string, text: string][] {
  const absolute = path.join(__dirname, "../..", folder);
  return readdirSync(absolute)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => [name, readFileSync(path.join(absolute, name), "utf8")]);
}

/** Fails on an internal error. After an edit the hints are asked for first, and on opening the diagnostics. */
export function everyView(parser: RubyParser, text: string, offsets: readonly number[], first: "hints" | "report") {
  const analysis = new Analysis(parser, text);
  const ask = (query: QueryName, argument = null) => answer({ text, query, argument }, analysis, parser);
  ask(first);
  const views = {
    report: ask("report"),
    hints: ask("hints"),
    explanation: ask("explain"),
    atOffsets: offsets.map((offset) => [
      ask("hover", offset),
      ask("highlights", offset),
      ask("diagram", { at: "offset", offset }),
    ]),
    atEnd: ask("diagram", { at: "end" }),
  };
  const faults = analysis.problems().filter(({ kind }) => kind === "internal");
  assert.deepEqual(faults, [], `${faults[0]?.message}, with the cursor at ${offsets.join(", ")} in:\n${text}`);
  return views;
}
