// The webviews that show the diagram: gives each its page, sends them the state, and does what they ask.

import { commands, type Disposable, type Event, type ExtensionContext, Uri } from "vscode";
import type { WebviewPanel, WebviewView } from "vscode";
import { type BaseLanguageClient, State } from "vscode-languageclient";
import type { PanelMessage } from "../../../webview/src/messages";
import { pageOf } from "../../../webview/src/page";
import { RESTART_COMMAND } from "../language-client";
import { EditorMarks } from "./editor-marks";
import type { Follower } from "./follower";
import { GET_STARTED_COMMAND } from "./open-example";
import { reportExportFailure, saveExport } from "./save-export";

type Surface = WebviewView | WebviewPanel;

export class Surfaces implements Disposable {
  private readonly surfaces = new Set<Surface>();
  private readonly marks = new EditorMarks();
  private readonly subscription: Disposable;

  constructor(
    private readonly context: ExtensionContext,
    private readonly client: BaseLanguageClient,
    private readonly follower: Follower,
  ) {
    this.subscription = follower.onDidChange(() => this.publish());
  }

  get anyVisible(): boolean {
    return [...this.surfaces].some(({ visible }) => visible);
  }

  add(surface: Surface, onDidChangeVisibility: Event<unknown>): void {
    const { webview } = surface;
    const dist = Uri.joinPath(this.context.extensionUri, "dist");
    const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(dist, file)).toString();
    const listeners = [
      webview.onDidReceiveMessage((message: PanelMessage) => this.receive(message)),
      onDidChangeVisibility(() => this.visibilityChanged()),
    ];
    surface.onDidDispose(() => {
      for (const listener of listeners) listener.dispose();
      this.surfaces.delete(surface);
      this.visibilityChanged();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageOf({
      origin: webview.cspSource,
      nonce: crypto.randomUUID(),
      script: address("webview.js"),
      styles: address("webview.css"),
      worker: address("layout-worker.js"),
    });
    this.surfaces.add(surface);
    this.visibilityChanged();
  }

  dispose(): void {
    this.subscription.dispose();
    this.marks.dispose();
  }

  private visibilityChanged(): void {
    void commands.executeCommand("setContext", "aliascope.diagramVisible", this.anyVisible);
    this.follower.setWatched(this.anyVisible);
    this.publish();
  }

  private publish(): void {
    for (const { webview, visible } of this.surfaces) if (visible) void webview.postMessage(this.follower.state);
    this.marks.show(this.anyVisible ? this.follower.current : undefined);
  }

  private async receive(message: PanelMessage): Promise<void> {
    const { follower } = this;
    switch (message.type) {
      case "ready":
        this.publish();
        break;
      case "retry":
        if (this.client.state === State.Stopped) await commands.executeCommand(RESTART_COMMAND);
        else follower.refresh();
        break;
      case "open-walkthrough":
        await commands.executeCommand(GET_STARTED_COMMAND);
        break;
      case "step":
        follower.step(message.to);
        break;
      case "pin":
        follower.setPinned(message.pinned);
        break;
      case "focus":
        follower.setFocus(message.focus);
        break;
      case "point":
        this.marks.light(message.objects);
        break;
      case "reveal":
        await follower.goToOrigin(message.object);
        break;
      case "export":
        await saveExport(follower.state.content, message.format, message.data);
        break;
      case "export-failed":
        reportExportFailure(message.message);
        break;
    }
  }
}
