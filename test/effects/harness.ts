// The effects of a project's methods, as a user is told them.

import { claimsOf } from "../../server/src/effects/claims";
import { effectsFor, routineName } from "../../server/src/effects/project-effects";
import { Neighbours } from "../../server/src/project/neighbours";
import type { Project } from "../../server/src/project/project";

export function effectsIn(project: Project, path: string) {
  const file = project.fileAt(path)!;
  const program = project.treeOf(file)!;
  const neighbours = new Neighbours({ project, path, root: file.root }, program);
  return { effects: effectsFor(program, neighbours, () => undefined), neighbours, program };
}

export function methodsIn(project: Project, path: string) {
  const { effects, program } = effectsIn(project, path);
  return effects
    .methods()
    .filter(({ member }) => member !== null)
    .map((routine) => ({
      name: routineName(routine),
      method: routine.member!.name,
      line: program.text.slice(0, routine.node.start - program.start).split("\n").length,
      ...claimsOf(effects, routine),
    }));
}
