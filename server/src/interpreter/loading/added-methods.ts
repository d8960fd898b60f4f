// Methods that other files define at their top level, or add to Ruby's own classes.

import { addedMethods, type Declared } from "../../project/declared";
import type { Neighbours } from "../../project/neighbours";
import type { ProjectFile } from "../../project/project";
import type { Def, Sequence } from "../../syntax/tree";
import { hasVisible } from "../state/classes";
import type { Machine } from "../state/machine";
import { UNSEEN_METHOD, type CodeMethod, type Nesting } from "../state/ruby-module";
import type { Declarations } from "./declarations";
import type { Needs } from "./needs";
import type { Reading } from "./reading";

const OFTEN_EXTENDED = ["Object", "Kernel", "Enumerable", "Array", "Hash", "Set", "String"];

export class AddedMethods {
  private readonly sought = new Set<string>();
  private offered: readonly ReadonlySet<string>[] | null = null;
  private extensions: Map<string, Declared[]> | null = null;
  private everywhere: ReadonlyMap<string, readonly Declared[]> | null = null;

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
    this.offered ??= OFTEN_EXTENDED.map((klass) => this.neighbours.mayAddTo(klass)).filter(({ size }) => size > 0);
    for (const name of calls) {
      if (!this.offered.some((names) => names.has(name))) continue;
      if ((this.extensions ??= this.extensionsOf(OFTEN_EXTENDED)).delete(name)) this.extend(m, name);
    }
  }

  /** In every class that is given it, since `Hash#blank?` and `NilClass#blank?` hide `Object#blank?`. */
  private extend(m: Machine, name: string): void {
    this.everywhere ??= this.extensionsOf([...new Set([...OFTEN_EXTENDED, ...Object.keys(m.world.library.classes)])]);
    for (const declared of this.everywhere.get(name) ?? []) {
      const node = this.declarations.runWhole.has(declared.file) ? null : this.declarations.open(m, declared)?.node;
      if (!node || node.kind === "assign") continue;
      const def = defIn(node.body, name);
      const nesting = {
        module: m.world.core(this.neighbours.fullNameOf(declared.file, declared.position)),
        outer: { module: m.world.object, outer: null },
      };
      if (def) this.add(m, declared.file, def, nesting);
    }
  }

  /** Nothing autoloads such a method. Unless its file is required, the call may as well reach another. */
  private add(m: Machine, file: ProjectFile, def: Def, nesting: Nesting): void {
    const owner = nesting.module;
    const earlier = owner.definitions.get(def.name)?.methods ?? [];
    if (earlier.some(({ kind }) => kind !== "unseen")) return;
    const method: CodeMethod = { kind: "code", def, owner, nesting };
    const isRequired = this.neighbours.requires(this.neighbours.own, file);
    // What it hides is no evidence: whoever has loaded the general method has hardly left out the special one.
    if (!isRequired && hasVisible(owner, def.name)) owner.define(def.name, [method, UNSEEN_METHOD], true);
    else owner.define(def.name, [method], isRequired);
    m.loader?.noteMethod(m, method);
  }

  private extensionsOf(classes: readonly string[]): Map<string, Declared[]> {
    const byName = new Map<string, Declared[]>();
    for (const declared of classes.flatMap((name) => this.neighbours.meaningOf(name).declared)) {
      for (const name of addedMethods(declared)) byName.set(name, [...(byName.get(name) ?? []), declared]);
    }
    return byName;
  }
}

function defIn(body: Sequence | undefined, name: string): Def | undefined {
  return body?.statements.findLast((it): it is Def => it.kind === "def" && it.name === name && !it.singleton);
}
