// The host that this bundle runs on. The browser's bundles are built with ./browser in the place of ./node.

import { host } from "./node";

export const { path, files, workers, clock, openCache } = host;
