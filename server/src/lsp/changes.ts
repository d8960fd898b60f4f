// Answers a request for the places that may change the object in a constant or a field.

import type { Location } from "vscode-languageserver";
import type { ReportedPlace } from "../views/view-data";
import { printable } from "../workspace/printable";
import { rangeAt } from "./folders";
import type { ChangesParams, ChangesResult } from "./protocol";
import type { RequestContext } from "./request-context";

export async function changes(context: RequestContext, { position }: ChangesParams): Promise<ChangesResult> {
  const { document, folders, ask } = context;
  const offset = document.offsetAt(position);
  const report = await ask("changes", offset, offset);
  if (report === null) return null;
  const locationOf = (place: ReportedPlace): Location => ({
    uri: place.path === null ? document.uri : folders.uriOf(place.path),
    range: rangeAt(place),
  });
  const isComplete = report.isComplete && document.seesWholeProject;
  return { name: printable(report.name), locations: report.sites.map(locationOf), isComplete };
}
