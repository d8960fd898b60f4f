// What the code of a file names anywhere, whether or not it runs. It is read from the tree, so comments have no say.

import type { Sources } from "../../project/sources";
import { AttachedMap } from "../../syntax/attached-map";
import { forEachChild, type Part } from "../../syntax/children";
import type { Alias, Call, Program, Target } from "../../syntax/tree";

/** What only a walk of the whole tree shows. Few files need it. */
interface Names {
  readonly constants: Set<string>;
  readonly globalsRead: Set<string>;
  /** The globals and instance variables that are given a value which does not depend on their old one. */
  readonly assigned: Set<string>;
  readonly globalAliases: Alias[];
  /** The variables of `rescue => name`. */
  readonly exceptions: Set<string>;
}

class Written {
  /** The literal argument of each `require`. */
  readonly features = new Set<string>();
  private readonly callsByName = new Map<string, Call[]>();
  private readonly absent = new Set<string>();
  private aliases: readonly Alias[] | null = null;
  private walked: Names | null = null;

  constructor(private readonly program: Program) {
    for (const call of program.calls) {
      const namesakes = this.callsByName.get(call.name);
      if (namesakes) namesakes.push(call);
      else this.callsByName.set(call.name, [call]);
    }
    for (const call of this.calls("require")) this.features.add(literalArgument(call) ?? "");
  }

  calls(name: string): readonly Call[] {
    return this.callsByName.get(name) ?? [];
  }

  /** Whether it has the name among the `wanted` ones. A name that is not in the text spares the walk. */
  has(wanted: Exclude<keyof Names, "globalAliases">, name: string): boolean {
    if (this.walked === null && (this.absent.has(name) || !this.program.text.includes(name))) {
      this.absent.add(name);
      return false;
    }
    return this.names[wanted].has(name);
  }

  get globalAliases(): readonly Alias[] {
    return (this.aliases ??= /alias[\s\\]*\$/.test(this.program.text) ? this.names.globalAliases : []);
  }

  get rescues(): boolean {
    return this.names.exceptions.size > 0 || this.names.globalsRead.has("$!");
  }

  private get names(): Names {
    return (this.walked ??= namesIn(this.program));
  }
}

const written = new AttachedMap<Program, Written>();

export function writtenIn(program: Program): Written {
  let known = written.get(program);
  if (!known) written.set(program, (known = new Written(program)));
  return known;
}

/** Whether any of the files read so far passes the test. */
export function isWritten({ sources }: { readonly sources: Sources }, test: (code: Written) => boolean): boolean {
  return sources.programs().some((program) => test(writtenIn(program)));
}

/** The text of a call's first argument, if that is a plain string or symbol. */
export function literalArgument({ args: [first] }: Call): string | null {
  if (first?.kind !== "string" && first?.kind !== "symbol") return null;
  const { parts } = first;
  return parts.every((part) => typeof part === "string") ? parts.join("") : null;
}

function namesIn({ body }: Program): Names {
  const names: Names = {
    constants: new Set(),
    globalsRead: new Set(),
    assigned: new Set(),
    globalAliases: [],
    exceptions: new Set(),
  };
  const noteTarget = (target: Target | "anonymous" | null): void => {
    if (target === null || target === "anonymous") return;
    if (target.kind === "global" || target.kind === "instanceVariable") names.assigned.add(target.name);
    if (target.kind === "destructure") [...target.before, target.rest, ...target.after].forEach(noteTarget);
  };
  const pending: Part[] = [body];
  const visit = (child: Part): number => pending.push(child);
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === "constant") names.constants.add(part.name);
    else if (part.kind === "global") names.globalsRead.add(part.name);
    else if (part.kind === "assign" || (part.kind === "operatorAssign" && part.operator === "||"))
      noteTarget(part.target);
    else if (part.kind === "alias" && part.name.startsWith("$")) names.globalAliases.push(part);
    else if (part.kind === "begin")
      for (const { target } of part.rescues) if (target?.kind === "local") names.exceptions.add(target.local.name);
    forEachChild(part, visit);
  }
  return names;
}
