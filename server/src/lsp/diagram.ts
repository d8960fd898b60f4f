// Answers a request for the heap diagram.

import type { DiagramObject } from "../views/diagram-data";
import { files } from "../workspace/host";
import { slashed } from "../workspace/index-paths";
import type { Folders } from "./folders";
import type { DiagramParams, DiagramResult } from "./protocol";
import type { RequestContext } from "./request-context";

export async function diagram(
  { document, folders, ask }: RequestContext,
  { request }: DiagramParams,
): Promise<DiagramResult> {
  const [drawn, broken] = await Promise.all([ask("diagram", request), ask("hasSyntaxError", null)]);
  const named = drawn && { ...drawn, objects: drawn.objects.map((object) => withEditorsPath(object, folders)) };
  return { version: document.version, diagram: named, broken };
}

/** The index has a file's real path, and the editor may have come to it through a link. */
function withEditorsPath(object: DiagramObject, folders: Folders): DiagramObject {
  const { madeElsewhere } = object;
  const file = madeElsewhere && files.pathOf(folders.uriOf(madeElsewhere.path));
  return file ? { ...object, madeElsewhere: { ...madeElsewhere, path: slashed(file) } } : object;
}
