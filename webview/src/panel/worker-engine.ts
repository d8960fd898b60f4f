// Starts ELK in a worker.

import Elk from "elkjs/lib/elk-api";
import type { LayoutEngine } from "../layered-layout";

export function workerEngine(url: string): LayoutEngine {
  let started: Promise<LayoutEngine> | undefined;
  const start = (): Promise<LayoutEngine> => {
    if (started) return started;
    started = startWorker(url);
    // After a failure, the next layout tries again.
    started.catch(() => (started = undefined));
    return started;
  };
  void start();
  return { layout: async (graph) => (await start()).layout(graph) };
}

async function startWorker(url: string): Promise<LayoutEngine> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The layout's code could not be loaded (status ${response.status}).`);
  const worker = new Worker(URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" })));
  const crash = new Promise<never>((_, reject) => {
    worker.addEventListener("error", ({ message }) => reject(new Error(`The layout stopped: ${message}`)));
  });
  const elk = new Elk({ workerFactory: () => worker, algorithms: ["layered"] });
  await Promise.race([elk.knownLayoutAlgorithms(), crash]);
  return elk;
}
