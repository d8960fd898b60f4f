// The effects that an evaluation has met, before they are turned into plain data.

import type { Span } from "../../syntax/tree";
import type { ChangeEffect, Doubt, FieldChange } from "../data";
import { pathKey, type AccessPath } from "../paths";
import { allInputs, either, NO_OBJECT, type Objects } from "./objects";

export interface Keeping {
  readonly holder: AccessPath | null;
  readonly step: string;
  readonly place: AccessPath;
  readonly objects: Objects;
  readonly at: Span;
  readonly always: boolean;
  readonly isMemo: boolean;
  readonly isDirect: boolean;
  readonly doubt: Doubt;
}

export class Ledger {
  readonly changes = new Map<string, ChangeEffect>();
  readonly fieldChanges = new Map<string, FieldChange>();
  readonly keeps = new Map<string, Keeping>();
  readonly handsToUnseen = new Map<string, AccessPath>();
  /** Objects of the method's own that unseen code can reach. */
  readonly escaped = new Set<string>();
  /** Objects that a callee made, whose effects tell only of the borrowed objects in them. */
  readonly untracked = new Set<string>();
  /** What has been kept since unseen code last ran, which that code may reach the next time. */
  exposed: Keeping[] = [];
  readonly trusts = new Map<string, readonly [string, string]>();
  yields: Objects[] | null = null;
  callsUnseen = false;

  /** Of what a callee changes, one change of each kind for each path is enough; of its own state, one for all calls. */
  addChange(change: ChangeEffect, isInherited: boolean): void {
    const what = change.via && !change.name.startsWith("@") ? `${change.kind} ${String(change.isMemo)}` : change.name;
    const key = `${isInherited ? "" : change.at.start} ${isInherited ? "" : change.at.end} ${pathKey(change.path)} ${what}`;
    const known = this.changes.get(key);
    if (!known || change.doubt < known.doubt) this.changes.set(key, change);
    else if (!change.via) this.changes.set(key, { ...known, inputs: allInputs(known.inputs, change.inputs) });
  }

  addKeep(keeping: Keeping): void {
    const key = `${keeping.at.start} ${pathKey(keeping.place)}`;
    const objects = either(this.keeps.get(key)?.objects ?? NO_OBJECT, keeping.objects);
    this.keeps.set(key, { ...keeping, objects });
    if (keeping.objects.references.length > 0) this.exposed.push(keeping);
  }

  addYield(args: readonly Objects[]): void {
    const yields = (this.yields ??= []);
    args.forEach((objects, position) => (yields[position] = either(yields[position] ?? NO_OBJECT, objects)));
  }
}
