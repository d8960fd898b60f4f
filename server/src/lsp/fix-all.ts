// The code action `source.fixAll`, which editors run on save: it does to a document what `check --fix` does to a file.

import { CodeActionKind, type CodeAction } from "vscode-languageserver";
import { fixText } from "../workspace/fixing";
import { ProjectSettings } from "../workspace/project-settings";
import type { FileReport } from "../workspace/queries";
import type { RequestContext } from "./request-context";

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.aliascope`;

export async function fixAll({ document, signal, ask }: RequestContext): Promise<CodeAction[]> {
  const { text: before, path } = document;
  const settings = new ProjectSettings();
  const check = (text: string): Promise<FileReport> => settings.applyTo(document.reportOn(text, signal), text, path);
  const { text: after } = await fixText(before, await settings.applyTo(ask("report", null), before, path), check);
  if (after === before) return [];

  // Only the lines from the first change to the last are replaced, so that a cursor or a mark elsewhere stays.
  const [old, fixed] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  let [start, end] = [0, before.length];
  let same = 0;
  while (same < old.length && old[same] === fixed[same]) start += old[same++]?.length ?? 0;
  while (Math.min(old.length, fixed.length) > same && old.at(-1) === fixed.at(-1)) {
    end -= old.pop()?.length ?? 0;
    fixed.pop();
  }
  const edit = { range: document.rangeOf({ start, end }), newText: fixed.slice(same).join("") };
  return [
    { title: "Apply Aliascope's certain fixes", kind: FIX_ALL_KIND, edit: { changes: { [document.uri]: [edit] } } },
  ];
}
