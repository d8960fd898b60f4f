// The entry of dist/analysis-web.js, which every analysis thread runs in a browser.

import { messageHandler } from "../../analysis-worker";
import { loadParser } from "../../load-parser";
import type { Notice, Task } from "../../worker-messages";
import { embed } from "./embedding";
import type { WorkerStart } from "./workers";

self.onmessage = ({ data: start }: MessageEvent<WorkerStart>) => {
  embed(start.embedding);
  const loaded = loadParser().then((parser) => messageHandler(parser, start.data, (reply) => self.postMessage(reply)));
  // Tasks come while the parser loads. Whoever started the worker hears of an error, but not of a rejection.
  self.onmessage = ({ data }: MessageEvent<Task | Notice>) =>
    void loaded.then((handle) => handle(data)).catch(reportError);
};
