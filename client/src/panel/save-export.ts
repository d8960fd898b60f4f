// Asks where to save an exported picture, and writes it there.

import { Uri, window, workspace } from "vscode";
import type { Content, ExportFormat } from "../../../webview/src/messages";

const FILE_TYPES = {
  svg: { name: "SVG image", extension: "svg" },
  png: { name: "PNG image", extension: "png" },
  mermaid: { name: "Mermaid diagram", extension: "mmd" },
} as const;

export async function saveExport(content: Content, format: ExportFormat, data: string): Promise<void> {
  if (content.kind !== "diagram") return;
  const { name, extension } = FILE_TYPES[format];
  const source = Uri.parse(content.uri);
  const folder = workspace.fs.isWritableFileSystem(source.scheme)
    ? Uri.joinPath(source, "..")
    : workspace.workspaceFolders?.[0]?.uri;
  const fileName = `${content.fileName.replace(/\.rb$/, "")}-line-${content.diagram.step.line}.${extension}`;
  const target = await window.showSaveDialog({
    title: "Export Heap Diagram",
    defaultUri: folder && Uri.joinPath(folder, fileName),
    filters: { [name]: [extension] },
  });
  if (!target) return;
  try {
    await workspace.fs.writeFile(target, format === "png" ? fromBase64(data) : new TextEncoder().encode(data));
  } catch (error) {
    reportExportFailure(error instanceof Error ? error.message : String(error));
  }
}

function fromBase64(data: string): Uint8Array {
  return Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
}

/** A modal message is plain text, where a notification would make a link of a file named `[a](command:b)`. */
export function reportExportFailure(detail: string): void {
  void window.showErrorMessage("The diagram could not be exported.", { modal: true, detail });
}
