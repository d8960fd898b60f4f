// The language server inside a web extension. It shares the extension's thread, and only the analyses have workers:
// VS Code lets an extension start a worker, but not that worker another.

import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { AnalysisThread, type ThreadOptions } from "../workspace/analysis-thread";
import { serve } from "./server";

/** Gives the port on which the client speaks to it. */
export function startBrowserServer(thread: Partial<ThreadOptions> = {}): MessagePort {
  const { port1: own, port2: clients } = new MessageChannel();
  const [reader, writer] = [new BrowserMessageReader(own), new BrowserMessageWriter(own)];
  serve((options) => createConnection(reader, writer, options), new AnalysisThread(thread));
  return clients;
}
