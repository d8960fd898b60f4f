// The other names for what a name refers to, over all the times that it is reached.

import { areSame } from "../heap/verdict";
import { overlaps } from "./describe";
import { pathsFrom, resolver, type Path } from "./paths";
import type { Name, Recording, Sighting } from "./recording";

/** Later sightings can only take a claim away, so they are not searched for new names. */
const SIGHTINGS_SEARCHED = 6;

export interface Aliases {
  readonly same: readonly Path[];
  readonly maybe: readonly Path[];
}

export function aliasesOf(recording: Recording, name: Name): Aliases {
  const sightings = recording.sightings.get(name) ?? [];
  const own = normalised(recording.source(name));
  const isRespelt = respellings(recording, name);
  const related = new Map<string, Path>();
  for (const sighting of sightings.slice(0, SIGHTINGS_SEARCHED)) {
    for (const path of pathsFrom(sighting)) {
      const isOther = normalised(path.text) !== own && overlaps(path.value, sighting.value) && !isRespelt(path);
      if (isOther && !related.has(path.text) && !isRoundabout(path, sighting)) related.set(path.text, path);
    }
  }
  let same = [...related.values()];
  for (const sighting of sightings) {
    if (same.length === 0) break;
    const resolve = resolver(sighting);
    same = same.filter((path) => {
      const value = resolve(path);
      return value !== undefined && areSame(value, sighting.value);
    });
  }
  const maybe = [...related.values()].filter((path) => !same.includes(path));
  const ownPath = computedPath(recording, name, same);
  return { same: same.filter((path) => path !== ownPath), maybe };
}

/** `Shop::RATES` is just `RATES` by another spelling, unless two constants of that name were given the object. */
function respellings({ evidence }: Recording, name: Name): (path: Path) => boolean {
  return ({ text, value }) => {
    if (name.kind !== "constant" || text.split("::").at(-1) !== name.name) return false;
    const givings = evidence.bindings.filter(
      (it) => it.variable.kind === "constant" && it.variable.name === name.name && overlaps(it.value, value),
    );
    return new Set(givings.map(({ at }) => at)).size === 1;
  };
}

/** `row[i]` is just `row[0]` by another spelling, if that is the only slot of `row` that holds the object. */
function computedPath(recording: Recording, name: Name, same: readonly Path[]): Path | undefined {
  if ((name.kind !== "call" && name.kind !== "callTarget") || name.name !== "[]" || !name.receiver) return undefined;
  if (name.args.every(({ kind }) => kind === "number" || kind === "symbol" || kind === "string")) return undefined;
  const holder = normalised(recording.source(name.receiver));
  const slots = same.filter(({ parent }) => parent !== null && normalised(parent.text) === holder);
  return slots.length === 1 ? slots[0] : undefined;
}

/** The names that the method's caller has for the object, in its own variables. A caller in another file has none. */
export function namesInCaller({ sources }: Recording, sighting: Sighting): Path[] {
  const { caller, scope } = sighting.activation.home;
  if (!caller || scope.kind !== "method" || !sources.isOwn(caller.scope)) return [];
  const paths = pathsFrom({ ...sighting, activation: caller }, ({ kind }) => kind === "local");
  return paths.filter((path) => areSame(path.value, sighting.value) && !isRoundabout(path, sighting));
}

/** `star.name` and `star.@name` are the same way to an object. */
function normalised(code: string): string {
  return code
    .replace(/^self\./, "")
    .replaceAll(".@", ".")
    .replaceAll("'", '"');
}

/**
 * A way that passes through the object itself adds nothing. Nor does `Settings.@limits` for the `@limits` of the code
 * in hand, or `self` for the class whose body this is.
 */
export function isRoundabout(path: Path, { value, activation }: Pick<Sighting, "value" | "activation">): boolean {
  for (let step = path; step.parent; step = step.parent)
    if (
      step.steps.at(-1)?.text.startsWith(".@") &&
      step.parent.root.kind === "constant" &&
      areSame(step.parent.value, activation.self)
    )
      return true;
  for (let step = path.parent; step; step = step.parent) if (areSame(step.value, value)) return true;
  return value.objects[0]?.shape === "module" && (path.root.kind === "self" || path.root.kind === "constant");
}
