// Methods of other files that fill the instance variables which a method of ours reads, as a parent's `initialize` does.

import { runAlone } from "../unseen/alone";
import { MAX_FILLERS } from "./limits";
import type { Machine } from "../state/machine";
import type { CodeMethod, RubyModule } from "../state/ruby-module";
import { needsOf } from "./needs";
import { unobserved } from "./reading";

export class Fillers {
  private readonly byOwner = new Map<RubyModule, CodeMethod[]>();
  private readonly done = new Set<CodeMethod>();

  add(method: CodeMethod): void {
    const methods = this.byOwner.get(method.owner) ?? [];
    this.byOwner.set(method.owner, methods);
    if (method.def.name === "initialize") methods.unshift(method);
    else methods.push(method);
  }

  /** Evaluates them on their own, which leaves what they assign in `m`'s heap for the runs that follow. */
  runFor(m: Machine, reader: CodeMethod): void {
    if (this.byOwner.size === 0) return;
    const owners = reader.owner.ancestors.filter((module) => this.byOwner.has(module));
    const candidates = owners.flatMap((module) => this.byOwner.get(module) ?? []);
    for (const field of candidates.length > 0 ? this.fieldsFor(reader) : []) {
      for (const filler of candidates
        .filter(({ def }) => needsOf(def).assignsFields.has(field))
        .slice(0, MAX_FILLERS)) {
        if (this.done.has(filler)) continue;
        this.done.add(filler);
        runAlone(unobserved(m), filler, m.heap);
      }
    }
  }

  /** Those that it reads, directly or in a method that it calls on `self`. */
  private fieldsFor({ def, owner }: CodeMethod): Set<string> {
    const { readsFields, callsOnSelf } = needsOf(def);
    const fields = new Set(readsFields);
    for (const method of [...callsOnSelf].flatMap((name) => owner.lookUp(name, true))) {
      if (method.kind === "reader") fields.add(method.field);
      else if (method.kind === "code") for (const field of needsOf(method.def).readsFields) fields.add(field);
    }
    return fields;
  }
}
