// The entry of dist/preview-drawing.js: draws the diagrams of a Markdown preview, as `aliascope heap` does.

import type { Diagram } from "../../../server/src/views/diagram-data";
import { renderDiagram } from "../../../webview/src/export";
import { CONTENT_UPDATED, DIAGRAM_ATTRIBUTE } from "./page-contract";

/** The preview empties the elements at each edit of the text, and most diagrams are then as they were. */
let pictures = new Map<string, Promise<string>>();

/** As an image, it can run no script and load nothing, whoever wrote the attribute. */
async function show(element: Element, json: string, picture: Promise<string>): Promise<void> {
  const svg = await picture;
  if (element.getAttribute(DIAGRAM_ATTRIBUTE) !== json) return;
  const caption = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("title")?.textContent ?? "";
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  element.replaceChildren(Object.assign(new Image(), { src, alt: `Heap diagram. ${caption}` }));
}

async function draw(json: string): Promise<string> {
  return renderDiagram(JSON.parse(json) as Diagram, "svg");
}

function drawAll(): void {
  const before = pictures;
  pictures = new Map();
  for (const element of document.querySelectorAll(`[${DIAGRAM_ATTRIBUTE}]`)) {
    const json = element.getAttribute(DIAGRAM_ATTRIBUTE) ?? "";
    const picture = before.get(json) ?? draw(json);
    pictures.set(json, picture);
    show(element, json, picture).catch(() => element.replaceChildren("The heap diagram could not be drawn."));
  }
}

window.addEventListener(CONTENT_UPDATED, drawAll);
drawAll();
