// `aliascope heap`: the diagram of names and objects just after a line.

import type { Diagram, DiagramRequest } from "../../server/src/views/diagram-data";
import { printable, printableJson } from "../../server/src/workspace/printable";
import type { ExportOptions } from "../../webview/src/export";
import type { ExitStatus } from "./exit-status";
import { lastLineOf, showFile } from "./single-file";
import type { IndexOptions } from "./targets";
import type { Threads } from "./threads";

export interface HeapOptions extends IndexOptions, ExportOptions {
  readonly format: "svg" | "mermaid" | "dot" | "json";
  readonly line?: number;
}

export function heap(path: string, options: HeapOptions, threads: Threads): Promise<ExitStatus> {
  const { format, line, focus } = options;
  return showFile(path, options, threads, async (subject, lines) => {
    const last = lastLineOf(lines);
    if (line !== undefined && line > last) throw new Error(`there is no line ${line}; the last is ${last}`);
    const request: DiagramRequest = line === undefined ? { at: "end" } : { at: "line", line };
    const diagram = await threads.first.ask(subject, "diagram", request);
    if (diagram === null) {
      throw new Error(`nothing to draw: no statement is reached${line === undefined ? "" : ` at line ${line}`}`);
    }
    if (format === "json")
      return printableJson({ version: 1, ...(focus === undefined ? diagram : await focused(diagram, focus)) });
    const { renderDiagram } = await import("../../webview/src/export");
    return (await renderDiagram(diagram, format, options)).split("\n").map(printable).join("\n");
  });
}

/** The part that the picture would show. */
async function focused(diagram: Diagram, name: string): Promise<Diagram> {
  const { focusOnName } = await import("../../webview/src/export");
  const { select } = await import("../../webview/src/selection");
  const { frames, objects } = select(diagram, {
    focus: focusOnName(diagram, name),
    onlyShared: false,
    limit: Infinity,
  });
  return { ...diagram, frames, objects };
}
