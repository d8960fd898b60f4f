// Methods that other files define at their top level, or add to Ruby's own classes.

import type { Neighbours } from "../../project/neighbours";
import type { Declared, ProjectFile } from "../../project/project";
import type { Def, Sequence } from "../../syntax/tree";
import { hasVisible } from "../classes";
import type { Machine } from "../machine";
import type { CodeMethod, Nesting } from "../ruby-module";
import type { Declarations } from "./declarations";
import type { Needs } from "./needs";
import type { Reading } from "./reading";

const OFTEN_EXTENDED = ["Object", "Kernel", "Enumerable", "Array", "Hash", "Set", "String"];

export class AddedMethods {
  private readonly sought = new Set<string>();
  private extensions: Map<string, Declared[]> | null = null;

  constructor(
    private readonly neighbours: Neighbours,
    private readonly reading: Reading,
    private readonly declarations: Declarations,
  ) {}

  define(m: Machine, { calls, callsOnSelf }: Pick<Needs, "calls" | "callsOnSelf">): void {
    for (const name of callsOnSelf) {
      const file = this.sought.has(name) || m.world.definedNames.has(name) ? null : this.neighbours.definerOf(name);
      if (!file || this.declarations.runWhole.has(file)) continue;
      this.sought.add(name);
      const def = defIn(this.reading.open(m, file)?.body, name);
      if (def) this.add(m, file, def, { module: m.world.object, outer: null });
    }
    this.extensions ??= this.findExtensions();
    if (this.extensions.size > 0) for (const name of calls) this.extend(m, name);
  }

  private extend(m: Machine, name: string): void {
    for (const declared of this.extensions?.get(name)?.splice(0) ?? []) {
      const node = this.declarations.runWhole.has(declared.file) ? null : this.declarations.open(m, declared)?.node;
      if (!node || node.kind === "assign") continue;
      const def = defIn(node.body, name);
      const nesting = { module: m.world.core(node.path.name), outer: { module: m.world.object, outer: null } };
      if (def) this.add(m, declared.file, def, nesting);
    }
  }

  /** Nothing autoloads such a method. Unless its file is required, the call may as well reach another. */
  private add(m: Machine, file: ProjectFile, def: Def, nesting: Nesting): void {
    const owner = nesting.module;
    if (hasVisible(owner, def.name)) return;
    const method: CodeMethod = { kind: "code", def, owner, nesting };
    owner.define(def.name, [method], this.neighbours.requires(this.neighbours.own, file));
    m.loader?.noteMethod(m, method);
  }

  private findExtensions(): Map<string, Declared[]> {
    const byName = new Map<string, Declared[]>();
    for (const declared of OFTEN_EXTENDED.flatMap((name) => this.neighbours.meaningOf(name).declared)) {
      const { sure, methods } = declared.declaration;
      // With an `initialize` it is the source of the class itself, which our models describe already.
      const names = sure && !methods.includes("initialize") ? methods : [];
      for (const name of names) byName.set(name, [...(byName.get(name) ?? []), declared]);
    }
    return byName;
  }
}

function defIn(body: Sequence | undefined, name: string): Def | undefined {
  return body?.statements.findLast((it): it is Def => it.kind === "def" && it.name === name && !it.singleton);
}
