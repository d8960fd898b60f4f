// The methods that run in one request. Rails makes a new controller for each, so what another action does to its
// instance variables is done to other objects.

import { callsByName } from "../models/method-facts";
import { filterNamesOf, filtersBefore, isController } from "../project/filters";
import type { Hierarchy, SelfType } from "../project/hierarchy";
import { nameIn, optionOf } from "../project/members";
import { macrosOf } from "../project/records";
import { encloses } from "../syntax/spans";
import type { Argument } from "../syntax/tree";
import { routinesIn } from "./cache";
import type { AnalysedRoutine, ProjectEffects } from "./project-effects";

export interface ActionRequest {
  /** The filters that run before the action, in order. */
  readonly filters: readonly { readonly routine: AnalysedRoutine; readonly isConditional: boolean }[];
  /** The method is another action, or a filter or helper of other actions only. */
  excludes(method: AnalysedRoutine): boolean;
}

/** A request that reaches more of its controller's methods than this is taken to reach them all. */
const MAX_METHODS = 60;

/** For an action or, with no filters listed, for a private method, which runs in the requests of the actions that call it. */
export function requestAround(effects: ProjectEffects, routine: AnalysedRoutine): ActionRequest | null {
  const { owner, member } = routine;
  return effects.ask((all) => {
    if (!member || all.isModule(owner.name) || !isController(all, owner)) return null;
    const filterNames = filterNamesOf(all, owner);
    if (filterNames.includes(member.name)) return null;
    if (member.visibility === "public") return requestOf(effects, owner, member.name);
    if (all.descendantsOf(owner)?.length !== 0) return null;
    const actions = all
      .membersOf(owner)
      .filter(({ member: it }) => it.visibility === "public" && !filterNames.includes(it.name));
    const requests = actions
      .map((it) => requestOf(effects, owner, it.member.name))
      .filter((it) => !it.excludes(routine));
    return requests.length > 0
      ? { filters: [], excludes: (method) => requests.every((it) => it.excludes(method)) }
      : null;
  });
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
    const reached = namesReached(effects, all, controller, [
      action,
      "initialize",
      ...starts,
      ...namesOfHooks(effects, all, controller),
    ]);
    const filterNames = new Set(family.flatMap((type) => filterNamesOf(all, type)));
    const excludes = ({ id, owner, member }: AnalysedRoutine): boolean => {
      if (!member || !reached || reached.has(member.name) || owner.side !== "instance") return false;
      if (filterNames.has(member.name)) return true;
      // A private method that nothing in its file calls may be one that a gem calls back.
      const hasCaller = (): boolean => !!effects.programAt(id.path)?.calls.some(({ name }) => name === member.name);
      return family.some(({ name }) => name === owner.name) && (member.visibility === "public" || hasCaller());
    };
    return { filters, excludes };
  });
}

/** What the controller's class bodies may have Rails run in any request: conditions, other callbacks, and blocks. */
function namesOfHooks(effects: ProjectEffects, all: Hierarchy, controller: SelfType): string[] {
  const named = macrosOf(all, controller.name).flatMap(({ macro, names, options }) => [
    ...(macro.includes("after_") ? names : []),
    ...(options.if ?? []),
    ...(options.unless ?? []),
  ]);
  const programs = all.declarationsOf(controller.name).flatMap(([{ path }]) => effects.programAt(path) ?? []);
  const inBodies = programs.flatMap(({ calls, definitions }) =>
    calls.filter((call) => !definitions.some((def) => encloses(def, call))),
  );
  const handlers = inBodies.flatMap(({ name, args }): readonly (Argument | undefined)[] =>
    name === "helper_method" ? args : [optionOf(args, "with")],
  );
  return [...named, ...inBodies.map(({ name }) => name), ...handlers.flatMap((it) => nameIn(it) ?? [])];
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
        const called = callsByName(call.name) ? nameIn(call.args[0]) : call.name;
        if (called === null) return null;
        names.add(called);
      }
    }
  }
  return names;
}
