// The entry of dist/preview-loader.js, which every Markdown preview runs. Only one with a diagram pays for the drawing code.

import { CONTENT_UPDATED, DIAGRAM_ATTRIBUTE } from "./page-contract";

const { src, nonce } = document.currentScript as HTMLScriptElement;
let isLoaded = false;

function loadIfNeeded(): void {
  if (isLoaded || !document.querySelector(`[${DIAGRAM_ATTRIBUTE}]`)) return;
  isLoaded = true;
  document.head.append(
    Object.assign(document.createElement("script"), { nonce, src: new URL("preview-drawing.js", src).href }),
  );
}

window.addEventListener(CONTENT_UPDATED, loadIfNeeded);
window.addEventListener("load", loadIfNeeded);
loadIfNeeded();
