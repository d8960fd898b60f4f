// Asks where to save an exported picture, and writes it there.

import { Uri, window, workspace } from "vscode";
import type { Content, ExportFormat } from "../../../webview/src/messages";
import { exportBytes, exportName, FILE_TYPES } from "./export-files";

export async function saveExport(content: Content, format: ExportFormat, data: string): Promise<void> {
  if (content.kind !== "diagram") return;
  const { name, extension } = FILE_TYPES[format];
  const source = Uri.parse(content.uri);
  const folder = workspace.fs.isWritableFileSystem(source.scheme)
    ? Uri.joinPath(source, "..")
    : workspace.workspaceFolders?.[0]?.uri;
  const target = await window.showSaveDialog({
    title: "Export Heap Diagram",
    defaultUri: folder && Uri.joinPath(folder, exportName(content, format)),
    filters: { [name]: [extension] },
  });
  if (!target) return;
  try {
    await workspace.fs.writeFile(target, exportBytes(data, format));
  } catch (error) {
    reportExportFailure(error instanceof Error ? error.message : String(error));
  }
}

/** A modal message is plain text, where a notification would make a link of a file named `[a](command:b)`. */
export function reportExportFailure(detail: string): void {
  void window.showErrorMessage("The diagram could not be exported.", { modal: true, detail });
}
