// The names that a file takes from elsewhere, and the index from each name to the files that use it.

import { forEachChild, type Part } from "../syntax/children";
import type { Call, Program } from "../syntax/tree";
import { symbolIn } from "./names";
import type { ProjectFile } from "./project";

const SENDS = new Set(["send", "__send__", "public_send", "try", "try!", "method", "instance_method"]);

/** These macros say all that they do, and the members of an outline list it. */
const PLAIN_MACROS = /^(attr(_reader|_writer|_accessor)?|private|protected|public)$/;

/**
 * `Name` is a constant, `name` a call on `self`, `.name` any other call, and `:name` a symbol outside any method, of which
 * a macro may make a method. They are joined by spaces, since one string takes a fraction of the memory of a list.
 */
export function usesIn(program: Program): string {
  const names = new Set<string>();
  let isInMethod = false;
  const visit = (part: Part): void => {
    const wasInMethod = isInMethod;
    if (part.kind === "constant") names.add(part.name);
    else if (part.kind === "symbol" && !isInMethod) names.add(`:${symbolIn(part) ?? ""}`);
    else if (part.kind === "call") for (const name of namesCalledBy(part)) names.add(name);
    else if ("target" in part && part.target?.kind === "callTarget") names.add(`.${part.target.name}=`);
    isInMethod ||= part.kind === "def" || (part.kind === "call" && PLAIN_MACROS.test(part.name));
    forEachChild(part, visit);
    isInMethod = wasInMethod;
  };
  visit(program.body);
  return [...names].filter((name) => !/\s/.test(name)).join(" ");
}

function namesCalledBy({ receiver, name, args, block }: Call): string[] {
  const prefix = !receiver || receiver.kind === "self" ? "" : ".";
  const sent = SENDS.has(name) ? symbolIn(args[0]) : null;
  const passed = block?.kind === "blockPass" ? symbolIn(block.value) : null;
  return [prefix + (sent ?? name), ...(passed === null ? [] : [`.${passed}`])];
}

export function usedNames(uses: string): string[] {
  return uses === "" ? [] : uses.split(" ");
}

export class Users {
  private readonly byName = new Map<string, ProjectFile[]>();

  constructor(files: Iterable<ProjectFile>) {
    for (const file of files) this.add(file);
  }

  of(name: string): readonly ProjectFile[] {
    return this.byName.get(name) ?? [];
  }

  add(file: ProjectFile): void {
    for (const name of usedNames(file.outline.uses)) {
      const files = this.byName.get(name);
      if (files) files.push(file);
      else this.byName.set(name, [file]);
    }
  }

  remove(file: ProjectFile): void {
    for (const name of usedNames(file.outline.uses)) {
      const files = this.byName.get(name) ?? [];
      files.splice(files.indexOf(file), 1);
      if (files.length === 0) this.byName.delete(name);
    }
  }
}
