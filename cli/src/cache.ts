// Chooses the cache on disk for a command.

import { ProjectCache } from "../../server/src/workspace/host/node/project-cache";
import { rootOf } from "../../server/src/workspace/index-paths";
import type { IndexOptions, Targets } from "./targets";

export interface CacheOptions extends IndexOptions {
  readonly cache: boolean;
}

/** Runs that index the same files share one, whichever of them they check. */
export async function cacheFor(
  { targets, listings }: Targets,
  options: CacheOptions,
): Promise<ProjectCache | undefined> {
  const paths = targets.flatMap(({ indexPath }) => indexPath ?? []);
  if (!options.cache || paths.length === 0) return undefined;
  const loose = paths.filter((path) => rootOf(path, listings.keys()) === null);
  return ProjectCache.open([
    options.index === false ? "each alone" : "check",
    ...[...listings.keys(), ...loose].sort(),
  ]);
}
