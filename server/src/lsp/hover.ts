// Answers a hover, in Markdown or plain text.

import type { Hover, HoverParams } from "vscode-languageserver";
import type { Phrase } from "../views/view-data";
import { printable } from "../workspace/printable";
import { commandLink, markdownCode, markdownLink, markdownText } from "./markdown";
import { SHOW_DIAGRAM_COMMAND, type ShowDiagramArguments } from "./protocol";
import type { RequestContext } from "./request-context";

export const SHOW_DIAGRAM_TITLE = "Show in heap diagram";

export async function hover(context: RequestContext, { position }: HoverParams): Promise<Hover | null> {
  const { document, client, enabled, ask } = context;
  const offset = document.offsetAt(position);
  const found = enabled("hover.enabled") ? await ask("hover", offset, offset) : null;
  if (found === null) return null;
  const range = document.rangeOf(found.span);

  if (!client.markdown) {
    const value = [found.headline, ...found.details].map((sentence) => printable(sentence.map(plain).join("")));
    return { range, contents: { kind: "plaintext", value: value.join("\n") } };
  }
  const render = (sentence: readonly Phrase[]): string => sentence.map((phrase) => marked(phrase, context)).join("");
  const paragraphs = [render(found.headline), found.details.map(render).join("  \n")];
  if (client.heapDiagram && found.objects.length > 0) {
    const focus: ShowDiagramArguments = {
      uri: document.uri,
      offset: found.span.start,
      request: found.moment ?? undefined,
      objects: found.objects,
    };
    paragraphs.push(commandLink(SHOW_DIAGRAM_TITLE, SHOW_DIAGRAM_COMMAND, focus));
  }
  return { range, contents: { kind: "markdown", value: paragraphs.filter((text) => text !== "").join("\n\n") } };
}

function plain(phrase: Phrase): string {
  if (typeof phrase === "string") return phrase;
  if ("code" in phrase) return phrase.code;
  return "strong" in phrase ? phrase.strong : phrase.link;
}

function marked(phrase: Phrase, { document, folders }: RequestContext): string {
  if (typeof phrase === "string") return markdownText(phrase);
  if ("code" in phrase) return markdownCode(phrase.code);
  if ("strong" in phrase) return `**${markdownText(phrase.strong)}**`;
  const { to, elsewhere } = phrase;
  const { uri, range } = elsewhere ? folders.locationOf(elsewhere) : { uri: document.uri, range: document.rangeOf(to) };
  const { line, character } = range.start;
  return markdownLink(phrase.link, `${uri.replace(/#.*/, "")}#L${line + 1},${character + 1}`);
}
