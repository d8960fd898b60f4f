// Answers the requests for the heap diagram.

import type { DiagramObject } from "../views/diagram-data";
import type { AnalysisLanes } from "../workspace/analysis-lanes";
import { files } from "../workspace/host";
import { slashed } from "../workspace/index-paths";
import { transcriptCode } from "../workspace/transcripts";
import type { Folders } from "./folders";
import type { DiagramParams, DiagramResult, SnippetParams, SnippetResult } from "./protocol";
import type { RequestContext } from "./request-context";

export async function diagram(
  { document, folders, ask }: RequestContext,
  { request, offset }: DiagramParams,
): Promise<DiagramResult> {
  const lineStart = request.at === "line" ? document.offsetAt({ line: request.line - 1, character: 0 }) : undefined;
  const place = request.at === "offset" ? request.offset : (lineStart ?? offset);
  const [drawn, broken] = await Promise.all([ask("diagram", request, place), ask("hasSyntaxError", null, place)]);
  const named = drawn && { ...drawn, objects: drawn.objects.map((object) => withEditorsPath(object, folders)) };
  return { version: document.version, diagram: named, broken };
}

export async function snippetDiagram(lanes: AnalysisLanes, { text }: SnippetParams): Promise<SnippetResult> {
  const subject = { text: transcriptCode(text.split("\n")).join("\n") };
  if (await lanes.ask(subject, "hasSyntaxError", null)) return { reason: "the code has a syntax error." };
  const drawn = await lanes.ask(subject, "diagram", { at: "end" });
  if (drawn) return { diagram: drawn };
  const [problem] = await lanes.ask(subject, "problems", null);
  return { reason: problem?.message ?? "no statement is reached." };
}

/** The index has a file's real path, and the editor may have come to it through a link. */
function withEditorsPath(object: DiagramObject, folders: Folders): DiagramObject {
  const { madeElsewhere } = object;
  const file = madeElsewhere && files.pathOf(folders.uriOf(madeElsewhere.path));
  return file ? { ...object, madeElsewhere: { ...madeElsewhere, path: slashed(file) } } : object;
}
