// The name and the bytes of an exported picture.

import type { DiagramContent, ExportFormat } from "../../../webview/src/messages";

export const FILE_TYPES = {
  svg: { name: "SVG image", extension: "svg" },
  png: { name: "PNG image", extension: "png" },
  mermaid: { name: "Mermaid diagram", extension: "mmd" },
} as const;

export function exportName({ fileName, diagram }: DiagramContent, format: ExportFormat): string {
  return `${fileName.replace(/\.(rb|md)$/, "")}-line-${diagram.step.line}.${FILE_TYPES[format].extension}`;
}

/** The panel sends a PNG in base 64. */
export function exportBytes(data: string, format: ExportFormat): Uint8Array<ArrayBuffer> {
  return format === "png" ? Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)) : new TextEncoder().encode(data);
}
