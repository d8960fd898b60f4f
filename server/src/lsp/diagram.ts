// Answers a request for the heap diagram.

import type { DiagramParams, DiagramResult } from "./protocol";
import type { RequestContext } from "./request-context";

export async function diagram({ document, ask }: RequestContext, { request }: DiagramParams): Promise<DiagramResult> {
  const [drawn, broken] = await Promise.all([ask("diagram", request), ask("hasSyntaxError", null)]);
  return { version: document.version, diagram: drawn, broken };
}
