// The panel's entry: draws whatever state the extension sends, and keeps the user's choices across reloads.

import { render } from "preact";
import type { PanelState, Send } from "./messages";
import { DiagramView, type Choices } from "./panel/diagram-view";
import { EmptyState } from "./panel/empty-state";
import "./panel/panel.css";
import { workerEngine } from "./panel/worker-engine";

declare function acquireVsCodeApi(): {
  postMessage: Send;
  getState: () => Partial<Choices> | undefined;
  setState: (choices: Choices) => void;
};

function start(root: HTMLElement, workerUrl: string): void {
  const host = acquireVsCodeApi();
  const send: Send = (message) => host.postMessage(message);
  const engine = workerEngine(workerUrl);
  let choices: Choices = {
    onlyShared: false,
    outline: false,
    unfolded: null,
    zoom: null,
    exportsCaption: true,
    exportsMarks: true,
    ...host.getState(),
  };
  let state: PanelState = { content: { kind: "waiting" }, pinned: false, focus: null };
  let shownUri: string | undefined;

  const remember = (change: Partial<Choices>): void => {
    choices = { ...choices, ...change };
    host.setState(choices);
  };
  const choose = (change: Partial<Choices>): void => {
    remember(change);
    draw();
  };
  const draw = (): void => {
    const { content, pinned, focus, busy = false } = state;
    root.classList.toggle("busy", busy);
    render(
      content.kind === "diagram" ? (
        <DiagramView {...{ content, pinned, focus, choices, choose, remember, engine, send }} />
      ) : (
        <EmptyState content={content} send={send} />
      ),
      root,
    );
  };

  window.addEventListener("message", ({ data }: MessageEvent<PanelState>) => {
    // A filter that was chosen for one file could leave the next with an empty picture.
    const uri = data.content.kind === "diagram" ? data.content.uri : shownUri;
    if (shownUri !== undefined && uri !== shownUri) remember({ onlyShared: false });
    shownUri = uri;
    state = data;
    draw();
  });
  draw();
  send({ type: "ready" });
}

const root = document.querySelector("main");
if (root?.dataset.worker) start(root, root.dataset.worker);
