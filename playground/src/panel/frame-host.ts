// Gives the panel what VS Code gives a webview, before the panel's own code starts.

import type { PanelMessage } from "../../../webview/src/messages";
import { declareColours } from "../colours";

declareColours();

// The panel takes every message for its state, and a course page or a browser's add-on may post some too.
window.addEventListener("message", (event) => {
  if (event.source !== window.parent || event.origin !== location.origin) event.stopImmediatePropagation();
});

Object.assign(window, {
  acquireVsCodeApi: () => ({
    postMessage: (message: PanelMessage) => window.parent.postMessage(message, location.origin),
    // Each visit starts with the whole picture, so that a link looks the same to everyone.
    getState: () => undefined,
    setState: () => undefined,
  }),
});
