// Which `before_action` callbacks Rails runs ahead of an action, and which action a view belongs to.

import { classNamedAfter, isNamedLike } from "../conventions";
import type { Hierarchy, SelfType } from "./hierarchy";
import type { MacroUse } from "./macros";
import { ownMacrosOf } from "./records";

export interface ActionFilter {
  readonly name: string;
  /** It has an `if:` or `unless:`, or a list of actions that is computed. */
  readonly isConditional: boolean;
}

export interface ViewOwner {
  readonly controller: SelfType;
  /** Null for a partial or a layout, which any action may render. */
  readonly action: string | null;
}

const FILTER = /^(?:(skip|prepend|append)_)?(?:before|around)_(?:action|filter)$/;

/** An instance of a controller, or of a helper or a concern that one includes. */
export function isController(all: Hierarchy, type: SelfType): boolean {
  if (type.side !== "instance") return false;
  const family = [type, ...((all.isModule(type.name) && all.descendantsOf(type)) || [])];
  const names = family.flatMap((it) => [it.name, ...all.lineageOf(it).outside]);
  // A helper runs in a request too, but a presenter that includes one has no actions.
  const counts = (part: string): boolean =>
    isNamedLike("controller", part) && (all.isModule(type.name) || !/Helper$/.test(part));
  return names.some((name) => name.split("::").some(counts));
}

/** In the order in which they run: the superclass's first. Naming a method again replaces its earlier declaration. */
export function filtersBefore(all: Hierarchy, controller: SelfType, action: string): ActionFilter[] {
  let filters: ActionFilter[] = [];
  for (const use of filterMacrosOf(all, controller)) {
    const [, manner] = FILTER.exec(use.macro) ?? [];
    const applies = appliesTo(use, action);
    for (const name of use.names) {
      const others = filters.filter((it) => it.name !== name);
      const filter = { name, isConditional: applies === "maybe" };
      if (manner !== "skip")
        filters = applies === "no" ? others : manner === "prepend" ? [filter, ...others] : [...others, filter];
      else if (applies === "yes") filters = others;
      else if (applies === "maybe") filters = filters.map((it) => (it.name === name ? filter : it));
    }
  }
  return filters;
}

/** The methods that are filters of some action. */
export function filterNamesOf(all: Hierarchy, controller: SelfType): string[] {
  return filterMacrosOf(all, controller).flatMap(({ names }) => names);
}

function filterMacrosOf(all: Hierarchy, controller: SelfType): MacroUse[] {
  const uses = all
    .lineageOf(controller)
    .ancestors.toReversed()
    .flatMap(({ name }) => ownMacrosOf(all, name));
  return uses.filter(({ macro }) => FILTER.test(macro));
}

function appliesTo({ options }: MacroUse, action: string): "yes" | "no" | "maybe" {
  const { only, except } = options;
  if ((only && !only.includes(action)) || except?.includes(action)) return "no";
  return only === null || except === null || "if" in options || "unless" in options ? "maybe" : "yes";
}

/** `app/views/admin/posts/show.html.erb` is rendered by `Admin::PostsController#show`, and a mailer's likewise. */
export function ownerOfView(all: Hierarchy, path: string): ViewOwner | null {
  // A ViewComponent's template lies beside its class.
  const sibling = /component\.[^/]*$/.test(path) ? all.fileAt(path.replace(/\.[^/]*$/, ".rb")) : null;
  const position = sibling?.outline.declarations.findIndex(
    (it) => it.kind === "class" && it.name.endsWith("Component"),
  );
  if (sibling && position !== undefined && position >= 0)
    return { controller: { name: all.nameAt(sibling, position), side: "instance" }, action: null };
  const [, folder, template] = /^.*\/views\/(.+)\/(\w+)[^/]*$/.exec(path) ?? [];
  if (!folder || !template) return null;
  const stem = folder.split("/").map(classNamedAfter).join("::");
  const isMailer = all.lineageOf({ name: stem, side: "instance" }).outside.some((it) => it.includes("Mailer"));
  const own = [`${stem}Controller`, ...(isMailer ? [stem] : [])].find((it) => all.kindOf(it) === "class");
  // Any controller may render a layout or a shared partial, and any mailer the mailers' layout.
  const base = /mailer/.test(`${folder} ${template}`) ? "ApplicationMailer" : "ApplicationController";
  const name = own ?? (all.kindOf(base) === "class" ? base : null);
  // A controller needs no method for an action. A mailer's view that has none is chosen with `template_name:`.
  const isAction =
    own === stem ? all.inherited({ name: stem, side: "instance" }, template).length > 0 : own !== undefined;
  const action = isAction && !template.startsWith("_") ? template : null;
  return name ? { controller: { name, side: "instance" }, action } : null;
}
