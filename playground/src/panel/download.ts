// Hands an exported picture to the browser as a download.

import { exportBytes, exportName } from "../../../client/src/panel/export-files";
import type { DiagramContent, ExportFormat } from "../../../webview/src/messages";

export function download(content: DiagramContent, format: ExportFormat, data: string): void {
  const href = URL.createObjectURL(new Blob([exportBytes(data, format)], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: exportName(content, format) }).click();
  URL.revokeObjectURL(href);
}
