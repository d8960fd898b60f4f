// Which of a file's methods are evaluated on their own, and in what order.

import type { Heap } from "../../heap/heap";
import type { Def } from "../../syntax/tree";
import { homeless, runAlone } from "./alone";
import type { Miss } from "../state/carried-fields";
import type { AnalysisContext } from "../state/machine";
import type { CodeMethod } from "../state/ruby-module";

export function runMethods(context: AnalysisContext, base: Heap): void {
  const { program, world, coverage, carried } = context;
  const missesOf = new Map<CodeMethod, readonly Miss[]>();
  const done = new Set<Def>();
  // Those that fill instance variables go first, so that few methods have to be evaluated twice.
  const rank = ({ name, scope }: Def): number => (name === "initialize" ? 0 : scope.assignsFields ? 1 : 2);
  const ordered = program.definitions.toSorted((a, b) => rank(a) - rank(b));
  const runAll = (methodOf: (def: Def) => CodeMethod | undefined): boolean => {
    const before = done.size;
    for (const def of ordered) {
      const method = done.has(def) ? undefined : methodOf(def);
      if (!method || !coverage.isOpen(method)) continue;
      done.add(def);
      missesOf.set(method, runAlone(context, method, base));
    }
    return done.size > before;
  };
  // One run may show that another method has unseen callers, or may define it.
  while (runAll((def) => world.methods.get(def)) || runAll((def) => world.methods.get(def) ?? homeless(world, def)));
  for (const [method, misses] of missesOf) {
    if (misses.some((miss) => carried.hasFilled(miss))) runAlone(context, method, base);
  }
}
