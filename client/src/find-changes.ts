// The command that lists, in the references view, every place that may change the object at the cursor.

import { commands, type ExtensionContext, extensions, Location, type TreeDataProvider, TreeItem } from "vscode";
import { window, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { CHANGES_REQUEST, type ChangesResult } from "../../server/src/lsp/protocol";

/** What VS Code's own references view offers to other extensions, as far as it is used here. */
interface ReferencesView {
  setInput(input: TreeInput): void;
}

interface TreeInput {
  readonly contextValue: string;
  readonly title: string;
  readonly location: Location;
  resolve(): Promise<{ readonly message: string; readonly provider: TreeDataProvider<TreeItem> }>;
  /** For running it again from the view's history. */
  with(location: Location): TreeInput;
}

export function registerFindChanges(context: ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(
    commands.registerTextEditorCommand("aliascope.findChanges", ({ document, selection }) => {
      void show(inputAt(new Location(document.uri, selection.active), client));
    }),
  );
}

async function show(input: TreeInput): Promise<void> {
  const view = await extensions.getExtension<ReferencesView>("vscode.references-view")?.activate();
  if (view) view.setInput(input);
  else
    await window.showErrorMessage(
      "Find Changes needs the built-in extension Reference Search View, which is disabled.",
    );
}

function inputAt(location: Location, client: BaseLanguageClient): TreeInput {
  return {
    contextValue: "aliascope.changes",
    title: "Changes",
    location,
    with: (other) => inputAt(other, client),
    async resolve() {
      const document = await workspace.openTextDocument(location.uri);
      const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, location.range.start);
      const result = await client.sendRequest<ChangesResult>(CHANGES_REQUEST, params);
      const places = result?.locations.map((place) => client.protocol2CodeConverter.asLocation(place)) ?? [];
      const items = await Promise.all(places.map(itemAt));
      return {
        message: messageOf(result),
        provider: {
          getChildren: (parent) => (parent ? [] : items),
          getTreeItem: (item) => item,
          getParent: () => null,
        },
      };
    },
  };
}

async function itemAt({ uri, range }: Location): Promise<TreeItem> {
  const { text } = (await workspace.openTextDocument(uri)).lineAt(range.start);
  const line = range.start.line + 1;
  return Object.assign(new TreeItem(text.trim()), {
    description: `${uri.path.split("/").at(-1) ?? ""}:${line}`,
    tooltip: `${workspace.asRelativePath(uri)}:${line}`,
    command: { title: "Open", command: "vscode.open", arguments: [uri, { selection: range }] },
  });
}

/** Code that is not in the project may change the object too, so an empty list is no promise. */
function messageOf(result: ChangesResult): string {
  if (result === null)
    return "Put the cursor on a constant, an instance variable or a class variable that the project sets.";
  const { name, locations, isComplete } = result;
  const { length } = locations;
  const found =
    length === 0
      ? `No change to ${name} was found. Code that is not followed may still change it.`
      : `${length} ${length === 1 ? "place" : "places"} may change ${name}, or something inside it.`;
  return isComplete ? found : `${found} Only a part of the project was searched.`;
}
