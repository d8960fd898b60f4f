// The methods that run in one request. Rails makes a new controller for each, so what another action does to its
// instance variables is done to other objects.

import { routinesIn } from "../effects/cache";
import type { AnalysedRoutine, ProjectEffects } from "../effects/project-effects";
import { encloses } from "../syntax/spans";
import { filterNamesOf, filtersBefore, isController } from "./filters";
import type { Hierarchy, SelfType } from "./hierarchy";
import { nameIn } from "./members";

export interface ActionRequest {
  /** The filters that run before the action, in order. */
  readonly filters: readonly { readonly routine: AnalysedRoutine; readonly isConditional: boolean }[];
  /** The method is another action, or a filter of other actions only, and nothing in this request calls it. */
  excludes(method: AnalysedRoutine): boolean;
}

/** A request that reaches more of its controller's methods than this is taken to reach them all. */
const MAX_METHODS = 60;

/** For a method of a controller. Null if it is no action. */
export function requestAround(effects: ProjectEffects, { owner, member }: AnalysedRoutine): ActionRequest | null {
  const isAction = (all: Hierarchy, name: string): boolean =>
    !all.isModule(owner.name) && isController(all, owner) && !filterNamesOf(all, owner).includes(name);
  const name = member?.visibility === "public" ? member.name : null;
  return name && effects.ask((all) => isAction(all, name)) ? requestOf(effects, owner, name) : null;
}

/** The action needs no method of its own: Rails then runs the filters and renders the view. */
export function requestOf(effects: ProjectEffects, controller: SelfType, action: string): ActionRequest {
  return effects.ask((all) => {
    const routinesOf = (type: SelfType, name: string): AnalysedRoutine[] =>
      all.inherited(type, name).flatMap((defined) => effects.routineOf(defined) ?? []);
    const filters = filtersBefore(all, controller, action).flatMap(({ name, isConditional }) =>
      routinesOf(controller, name).map((routine) => ({ routine, isConditional })),
    );
    // A subclass that inherits the action may give it more filters.
    const family = [controller, ...(all.descendantsOf(controller) ?? [])];
    const starts = family.flatMap((type) => filtersBefore(all, type, action).map(({ name }) => name));
    const reached = namesReached(effects, all, controller, [action, ...starts]);
    const filterNames = new Set(family.flatMap((type) => filterNamesOf(all, type)));
    const excludes = ({ owner, member }: AnalysedRoutine): boolean => {
      if (!member || !reached || reached.has(member.name)) return false;
      const isOwn = family.some(({ name }) => name === owner.name);
      return owner.side === "instance" && (filterNames.has(member.name) || (isOwn && member.visibility === "public"));
    };
    return { filters, excludes };
  });
}

/** All that these methods call on `self`, at any depth. Null where they compute a name. */
function namesReached(
  effects: ProjectEffects,
  all: Hierarchy,
  controller: SelfType,
  starts: readonly string[],
): Set<string> | null {
  const names = new Set(starts);
  let count = 0;
  for (const name of names) {
    const { inherited, overrides } = all.lookUp(controller, name);
    for (const { file, member } of [...inherited, ...(overrides ?? [])]) {
      if (member.target && member.kind === "alias") names.add(member.target);
      const program = member.routine === undefined ? null : effects.programAt(file.path);
      const method = program && routinesIn(program)[member.routine ?? -1]?.node;
      if (!method) continue;
      if (++count > MAX_METHODS) return null;
      for (const call of program.calls) {
        if (!encloses(method, call) || (call.receiver?.kind ?? "self") !== "self") continue;
        const called = /^(send|public_send|__send__|try)$/.test(call.name) ? nameIn(call.args[0]) : call.name;
        if (called === null) return null;
        names.add(called);
      }
    }
  }
  return names;
}
