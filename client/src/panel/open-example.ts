// Opens one of the bundled examples as an unsaved copy, which the user may edit freely.

import { commands, type ExtensionContext, Range, Uri, ViewColumn, window, workspace } from "vscode";

export const GET_STARTED_COMMAND = "aliascope.getStarted";

/** The code needs the greater share, since its hints stand at the ends of its lines. */
const WALKTHROUGH_AND_CODE = { orientation: 0, groups: [{ size: 0.38 }, { size: 0.62 }] };

/** Asks which one if there is no example of that name. False if the user chose none. */
export async function openExample({ extensionUri }: ExtensionContext, name: string | undefined): Promise<boolean> {
  const folder = Uri.joinPath(extensionUri, "examples");
  const files = (await workspace.fs.readDirectory(folder)).map(([file]) => file).filter((file) => file.endsWith(".rb"));
  const file =
    files.find((each) => each === `${name ?? ""}.rb`) ??
    (await window.showQuickPick(files, { title: "Open an Example" }));
  if (file === undefined) return false;

  const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, file)));
  const document = await workspace.openTextDocument({ language: "ruby", content });
  // The first assignment of the top level makes the first object, and the story goes on from there.
  const start = document.positionAt(Math.max(content.search(/^\w+ = /m), 0));
  const viewColumn = columnForExample();
  const splitsWindow = viewColumn === ViewColumn.Beside && window.tabGroups.all.length === 1;
  await window.showTextDocument(document, { selection: new Range(start, start), viewColumn });
  if (splitsWindow) await commands.executeCommand("vscode.setEditorLayout", WALKTHROUGH_AND_CODE);
  // The walkthrough ticks the step of this name.
  await commands.executeCommand("setContext", `aliascope.opened.${file.replace(/\.rb$/, "")}`, true);
  return true;
}

/** It must not cover the walkthrough that tells what to do with it. Such a page is a tab with no input. */
function columnForExample(): ViewColumn {
  const { all, activeTabGroup } = window.tabGroups;
  const { activeTab } = activeTabGroup;
  if (activeTab === undefined || activeTab.input !== undefined) return ViewColumn.Active;
  const withCode = all.find(({ viewColumn }) => window.visibleTextEditors.some((it) => it.viewColumn === viewColumn));
  return withCode?.viewColumn ?? ViewColumn.Beside;
}
