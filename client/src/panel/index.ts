// Puts the heap diagram in the side bar and beside the editor, and registers its commands.

import { commands, type Event, type ExtensionContext, Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { SHOW_DIAGRAM_COMMAND, type ShowDiagramArguments } from "../../../server/src/lsp/protocol";
import type { Move } from "../../../webview/src/messages";
import { Follower } from "./follower";
import { GET_STARTED_COMMAND, openExample } from "./open-example";
import { Surfaces } from "./surfaces";

const VIEW = "aliascope.heap";
const BESIDE = "aliascope.heapBeside";

const STEP_COMMANDS: Record<string, Move> = {
  "aliascope.stepForward": "forward",
  "aliascope.stepBack": "back",
  "aliascope.stepOver": "forward-over",
  "aliascope.stepBackOver": "back-over",
};

export function registerPanel(context: ExtensionContext, client: BaseLanguageClient, onOutdated: Event<void>): void {
  const follower = new Follower(client, context.workspaceState);
  const surfaces = new Surfaces(context, client, follower);
  // A hidden panel keeps its zoom and its running layout worker.
  const options = { retainContextWhenHidden: true };
  let beside: WebviewPanel | undefined;

  const adopt = (panel: WebviewPanel): void => {
    beside = panel;
    panel.iconPath = Uri.joinPath(context.extensionUri, "media/icon.png");
    panel.onDidDispose(() => (beside = undefined));
    surfaces.add(panel, panel.onDidChangeViewState);
  };

  const openBeside = (): void => {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    if (!beside) adopt(window.createWebviewPanel(BESIDE, "Heap Diagram", place, options));
    else if (!beside.visible) beside.reveal(place.viewColumn, place.preserveFocus);
  };

  const show = async (target?: Partial<ShowDiagramArguments>): Promise<void> => {
    // A menu or a key binding may pass something else, such as the file's address.
    const { uri, offset, request, objects = [] } = target ?? {};
    if (typeof uri === "string" && typeof offset === "number")
      await follower.showAt(Uri.parse(uri), offset, objects, request);
    if (!surfaces.anyVisible) await commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
  };

  context.subscriptions.push(
    follower,
    surfaces,
    onOutdated(() => follower.refresh()),
    window.registerWebviewViewProvider(
      VIEW,
      { resolveWebviewView: (view) => surfaces.add(view, view.onDidChangeVisibility) },
      { webviewOptions: options },
    ),
    window.registerWebviewPanelSerializer(BESIDE, {
      deserializeWebviewPanel: (panel) => Promise.resolve(panel).then(adopt),
    }),
    commands.registerCommand(SHOW_DIAGRAM_COMMAND, show),
    commands.registerCommand("aliascope.openDiagramBeside", openBeside),
    commands.registerCommand(GET_STARTED_COMMAND, () =>
      commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    ),
    commands.registerCommand("aliascope.openExample", async (name?: string) => {
      if (await openExample(context, name)) await show();
    }),
    ...Object.entries(STEP_COMMANDS).map(([name, move]) => commands.registerCommand(name, () => follower.step(move))),
  );
}
