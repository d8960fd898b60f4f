// Asks where to save an exported picture, and writes it there.

import { homedir } from "node:os";
import { Uri, window, workspace } from "vscode";
import type { Content, ExportFormat } from "../../../webview/src/messages";

const FILE_TYPES = {
  svg: { name: "SVG image", extension: "svg", encoding: "utf8" },
  png: { name: "PNG image", extension: "png", encoding: "base64" },
  mermaid: { name: "Mermaid diagram", extension: "mmd", encoding: "utf8" },
} as const;

export async function saveExport(content: Content, format: ExportFormat, data: string): Promise<void> {
  if (content.kind !== "diagram") return;
  const { name, extension, encoding } = FILE_TYPES[format];
  const source = Uri.parse(content.uri);
  const folder = workspace.fs.isWritableFileSystem(source.scheme)
    ? Uri.joinPath(source, "..")
    : (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()));
  const fileName = `${content.fileName.replace(/\.rb$/, "")}-line-${content.diagram.step.line}.${extension}`;
  const target = await window.showSaveDialog({
    title: "Export Heap Diagram",
    defaultUri: Uri.joinPath(folder, fileName),
    filters: { [name]: [extension] },
  });
  if (!target) return;
  try {
    await workspace.fs.writeFile(target, Buffer.from(data, encoding));
  } catch (error) {
    reportExportFailure(error instanceof Error ? error.message : String(error));
  }
}

/** A modal message is plain text, where a notification would make a link of a file named `[a](command:b)`. */
export function reportExportFailure(detail: string): void {
  void window.showErrorMessage("The diagram could not be exported.", { modal: true, detail });
}
