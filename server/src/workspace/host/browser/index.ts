// A browser as the host: the files of the editor that embeds the server, Web Workers and the page's timers.

import path from "path-browserify";
import type { Host } from "../contract";
import { standardClock } from "../standard-clock";
import { editorFiles } from "./files";
import { webWorkers } from "./workers";

export const host: Host = {
  // A page has no working folder.
  path: {
    ...path,
    resolve: (...parts) => path.resolve("/", ...parts),
    relative: (from, to) => path.relative(path.resolve("/", from), path.resolve("/", to)),
  },
  files: editorFiles,
  workers: webWorkers,
  clock: standardClock,
  openCache: () => Promise.resolve(null),
};
