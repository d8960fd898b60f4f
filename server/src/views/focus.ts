// In a large library file, a view of one place needs only a few of its methods evaluated, and so is ready much sooner.

import { needsOf } from "../interpreter/loading/needs";
import { outlined } from "../project/outline";
import { forEachChild, type Part } from "../syntax/children";
import { sizeOf } from "../syntax/size";
import type { Def, Program, Span } from "../syntax/tree";

/** In nodes. A smaller file is evaluated whole. */
const LARGE_FILE = 1_200;
/** How many nodes of the other methods are evaluated: more finds further changes and callers, and takes longer. */
const NODES_BEFORE = 250;
const NODES_AFTER = 400;

/**
 * The methods to evaluate for a view at `offset`, in order; null for all. First come those that fill the instance
 * variables of the method there, then that method, and then, for a view `ofName`, others that use the name at the offset.
 * So the method's own run, with its objects' numbers, is the same for every view.
 */
export function focusAt(program: Program, offset: number, ofName: boolean): readonly Def[] | null {
  if (!isLargeLibrary(program)) return null;
  const around = program.definitions.filter(({ start, end }) => start <= offset && offset <= end);
  const others = nearestFirst(program, around[0]?.start ?? offset).filter((def) => !around.includes(def));
  const before = asManyAsFit(fillersOf(around.slice(0, 1), others), NODES_BEFORE);
  const wanted = ofName ? sharedNameAt(around.at(-1) ?? program.body, offset) : null;
  const users = wanted === null ? [] : others.filter((def) => !before.includes(def) && uses(def, wanted));
  return [...before, ...around, ...asManyAsFit(users, NODES_AFTER)];
}

/** The methods to evaluate for the hints in `range`; null for all. Those that fill instance variables come first. */
export function focusOn(program: Program, range: Span): readonly Def[] | null {
  if (!isLargeLibrary(program)) return null;
  const shown = program.definitions.filter(({ start, end }) => start <= range.end && range.start <= end);
  if (shown.length > program.definitions.length / 2) return null;
  const fillers = fillersOf(shown, nearestFirst(program, range.start));
  const hidden = asManyAsFit(
    fillers.filter((def) => !shown.includes(def)),
    NODES_BEFORE,
  );
  return [...new Set([...fillers.filter((def) => shown.includes(def) || hidden.includes(def)), ...shown])];
}

function isLargeLibrary(program: Program): boolean {
  const { size, isScript } = outlined(program).outline;
  return size >= LARGE_FILE && !isScript;
}

/** By how many methods lie between. */
function nearestFirst({ definitions }: Program, offset: number): Def[] {
  const here = definitions.findLastIndex(({ start }) => start <= offset);
  const byDistance = [...definitions.entries()].sort(([a], [b]) => Math.abs(a - here) - Math.abs(b - here));
  return byDistance.map(([, def]) => def);
}

/** Those of the `candidates` that assign an instance variable which the `methods` use, each `initialize` first. */
function fillersOf(methods: readonly Def[], candidates: readonly Def[]): Def[] {
  const fields = methods.map(needsOf).flatMap(({ readsFields, assignsFields }) => [...readsFields, ...assignsFields]);
  return candidates
    .filter((def) => def.scope.assignsFields && fields.some((field) => needsOf(def).assignsFields.has(field)))
    .sort((a, b) => Number(b.name === "initialize") - Number(a.name === "initialize"));
}

/** The name by which other methods reach the variable at the offset: for a parameter, that is its method's name. */
function sharedNameAt(code: Part, offset: number): string | null {
  const isThere = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  if (code.kind === "def") {
    const local = code.scope.locals.find(({ reads, writes }) => reads.some(isThere) || writes.some(isThere));
    if (local) return local.role === "parameter" ? code.name : null;
  }
  let name: string | null = null;
  const visit = (part: Part): void => {
    const named = "target" in part && isThere(part.target) ? part.target : part;
    if (isThere(named) && SHARED.has(named.kind) && "name" in named) name = named.name;
    if (isThere(part)) forEachChild(part, visit);
  };
  visit(code);
  return name;
}

const SHARED: ReadonlySet<string> = new Set(["instanceVariable", "classVariable", "global", "constant"]);

function uses(def: Def, name: string): boolean {
  const { calls, variables, constants } = needsOf(def);
  return calls.has(name) || variables.has(name) || constants.some((constant) => constant.name === name);
}

/** The first of them, and as many more as fit. */
function asManyAsFit(methods: readonly Def[], nodes: number): Def[] {
  let left = nodes;
  return methods.filter((def, index) => (left -= sizeOf(def)) >= 0 || index === 0);
}
