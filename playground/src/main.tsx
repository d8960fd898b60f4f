// The playground's entry: starts the language server, opens the program that the address names, and draws the page.

import { render } from "preact";
import { declareColours } from "./colours";
import { LanguageClient } from "./language-client";
import { Page } from "./page/page";
import "./page/page.css";
import { Playground } from "./playground";

async function start(root: Element): Promise<void> {
  declareColours();
  const client = await LanguageClient.start(new URL(".", location.href).href.slice(0, -1));
  const isEmbedded = new URLSearchParams(location.search).has("embed");
  const playground = new Playground(client, isEmbedded, () => render(<Page playground={playground} />, root));
  root.replaceChildren();
  window.addEventListener("popstate", () => void playground.openAddress());
  await playground.openAddress();
}

const root = document.querySelector("#page");
// A browser starts no worker for a page that is opened as a file, and the page's first words say so.
if (root && location.protocol !== "file:") void start(root);
