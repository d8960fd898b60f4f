// Renders the Markdown of hovers and lessons. Markup in it stays text, and no link or picture leads out of the page.

import MarkdownIt from "markdown-it";
import { SHOW_DIAGRAM_COMMAND, type ShowDiagramArguments } from "../../server/src/lsp/protocol";

const DIAGRAM_LINK = `command:${SHOW_DIAGRAM_COMMAND}?`;
const PLACE_LINK = /^untitled:[^#]*#L(\d+),(\d+)$/;

const markdown = new MarkdownIt({ html: false }).disable("image");
markdown.validateLink = (link) => link.startsWith(DIAGRAM_LINK) || PLACE_LINK.test(link);

export function htmlOf(text: string): string {
  return markdown.render(text);
}

/** A finding's message is plain text, with the program's own names between backticks. */
export function htmlOfMessage(message: string): string {
  return markdown.utils.escapeHtml(message).replace(/`([^`]+)`/g, "<code>$1</code>");
}

/** Where a hover's link leads. Lines and columns count from 1. */
export type HoverTarget =
  { readonly diagram: ShowDiagramArguments } | { readonly line: number; readonly column: number };

export function targetOf(link: string): HoverTarget {
  const place = PLACE_LINK.exec(link);
  if (place) return { line: Number(place[1]), column: Number(place[2]) };
  const [diagram] = JSON.parse(decodeURIComponent(link.slice(DIAGRAM_LINK.length))) as [ShowDiagramArguments];
  return { diagram };
}
