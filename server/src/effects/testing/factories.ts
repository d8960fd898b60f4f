// The attributes to which FactoryBot's factories give the object in a constant, as `tags { DEFAULT_TAGS }` does.

import { nameIn } from "../../project/members";
import { writtenName } from "../../project/names";
import type { Call } from "../../syntax/tree";
import type { ProjectEffects } from "../project-effects";

/** For each factory, its attributes with the full names of their constants. */
export type FactoryConstants = ReadonlyMap<string, readonly (readonly [attribute: string, constant: string])[]>;

export const RUNS_FACTORY: ReadonlySet<string> = new Set(["build", "create", "build_stubbed", "attributes_for"]);

export function factoryConstants(project: ProjectEffects): FactoryConstants {
  const factories = new Map<string, (readonly [string, string])[]>();
  const files = [project.own, ...project.usersOf("factory")].toSorted((a, b) => (a.path < b.path ? -1 : 1));
  for (const file of files) {
    for (const { name, args, block } of project.programAt(file.path)?.calls ?? []) {
      const factory = name === "factory" ? nameIn(args[0]) : null;
      if (factory === null || block?.kind !== "block") continue;
      const attributes = block.body.statements.flatMap((statement) => {
        const written = statement.kind === "call" ? constantGivenBy(statement) : null;
        if (statement.kind !== "call" || written === null) return [];
        return [[statement.name, project.ask((all) => all.resolve(file, -1, written))] as const];
      });
      if (attributes.length > 0) factories.set(factory, attributes);
    }
  }
  return factories;
}

function constantGivenBy({ block, args }: Call): string | null {
  const value = block?.kind === "block" && args.length === 0 ? block.body.statements.at(-1) : undefined;
  return value?.kind === "constant" ? writtenName(value) : null;
}
