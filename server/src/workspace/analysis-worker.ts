// The inside of an analysis thread: answers each question in turn, and keeps the analyses of the latest documents.

import type { MessagePort } from "node:worker_threads";
import type { RubyParser } from "../syntax/parser";
import { Analysis } from "../views/analysis";
import { loadParser } from "./load-parser";
import { answer, type Subject, type WorkerReply, type WorkerRequest } from "./queries";

/** Enough for the editors that fit on a screen. More would hold memory for tabs that nobody is looking at. */
const KEPT_ANALYSES = 4;

export async function serveQueries(port: MessagePort): Promise<void> {
  const parser = await loadParser();
  const recent = new Map<string, Analysis>();
  port.on("message", (request: WorkerRequest) => {
    if ("forget" in request) {
      recent.delete(request.forget);
      parser.forget();
      return;
    }
    try {
      port.postMessage({ answer: answer(request, analysisOf(request, recent, parser), parser) } satisfies WorkerReply);
    } catch (error) {
      port.postMessage({ error } satisfies WorkerReply);
    }
  });
}

function analysisOf({ key, text }: Subject, recent: Map<string, Analysis>, parser: RubyParser): Analysis {
  if (key === undefined) return new Analysis(parser, text);
  const kept = recent.get(key);
  const analysis = kept?.text === text ? kept : new Analysis(parser, text);
  recent.delete(key);
  recent.set(key, analysis);
  for (const oldest of [...recent.keys()].slice(0, -KEPT_ANALYSES)) recent.delete(oldest);
  return analysis;
}
