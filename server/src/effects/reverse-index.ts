// Every place in a project that may change the object in a constant, a class variable or a field, or something inside
// it. The object is followed into the methods that return it and the fields that keep it.

import { keyOf, type Hierarchy, type SelfType } from "../project/hierarchy";
import { lastPartOf } from "../project/names";
import { reachedFrom, REMOTE, type ChangeEffect, type FieldName, type Outcome } from "./data";
import { rootPath, type AccessPath } from "./paths";
import { routineName, type AnalysedRoutine, type CodePlace, type ProjectEffects } from "./project-effects";

/** A constant, a class variable, a class attribute or a global; or an instance variable of a class or its instances. */
export type StateName = AccessPath | FieldName;

export interface ChangeSite {
  readonly place: CodePlace;
  /** The method that holds the line, as `Cart#add`. */
  readonly within: string;
  /** What is called there: `<<`, `merge!`, `name=`. */
  readonly method: string;
  /** What is changed lies inside the object. */
  readonly isInside: boolean;
  /** How the object gets there, from where it is named. */
  readonly through: readonly (CodePlace & { readonly message: string })[];
}

export interface ChangeSites {
  readonly sites: readonly ChangeSite[];
  /** False where more files use the object than are searched. */
  readonly isComplete: boolean;
}

const MAX_FILES = 400;

/** `Shop::DEFAULTS`, `Cart#@items`, `Cart.@registry`, `Cart.@@count` or `$log`. Null if the project has no such thing. */
export function stateNamed(project: ProjectEffects, written: string): StateName | null {
  const [, owner = "", side, member = ""] = /^(?:::)?([^#.]*)([#.])(.+)$/.exec(written) ?? [];
  if (written.startsWith("$")) return rootPath("global", written);
  const name = side ? owner : written.replace(/^::/, "");
  if (!project.ask((all) => all.kindOf(name))) return null;
  if (!side) return rootPath("constant", name);
  const type = { name, side: side === "#" ? "instance" : "singleton" } as const;
  const isMentioned = (all: Hierarchy): boolean =>
    all.assigners(type, member).length > 0 ||
    all
      .relativesOf(type)
      .some((it) =>
        all.declarationsOf(it.name).some(([{ path }]) => all.fileAt(path)?.text.includes(member.replace(/^@@/, ""))),
      );
  if (member.startsWith("@") && !project.ask(isMentioned)) return null;
  if (member.startsWith("@@")) return rootPath("classVariable", `${name}.${member}`);
  if (member.startsWith("@")) return { type, field: member };
  const [{ owner: home, member: { target = "" } } = { owner: null, member: {} }] = project.ask((all) =>
    all.inherited({ name, side: "singleton" }, member),
  );
  if (home && target.startsWith(".")) return rootPath("classAttribute", home.name + target);
  return home && target.startsWith("@@") ? rootPath("classVariable", `${home.name}.${target}`) : null;
}

export function changeSitesOf(project: ProjectEffects, state: StateName, maxFiles = MAX_FILES): ChangeSites {
  return project.ask(() => new Search(project, maxFiles).from(state));
}

interface Holder {
  readonly state: StateName;
  /** The steps from the holder to the object, where it is kept in a collection. */
  readonly steps: readonly string[];
  readonly through: ChangeSite["through"];
}

class Search {
  private readonly sites = new Map<string, ChangeSite>();
  private readonly holders = new Map<string, Holder>();
  private readonly files = new Map<string, readonly AnalysedRoutine[]>();
  private isComplete = true;

  constructor(
    private readonly project: ProjectEffects,
    private readonly maxFiles: number,
  ) {}

  from(state: StateName): ChangeSites {
    this.addHolder({ state, steps: [], through: [] });
    for (const holder of this.holders.values()) this.search(holder);
    const order = ({ place: { elsewhere } }: ChangeSite): string => elsewhere?.path ?? "";
    const sites = [...this.sites.values()].sort(
      (a, b) => order(a).localeCompare(order(b), "en") || a.place.span.start - b.place.span.start,
    );
    return { sites, isComplete: this.isComplete };
  }

  private addHolder(holder: Holder): void {
    const { state, steps } = holder;
    const key = `${"field" in state ? `${keyOf(state.type)} ${state.field}` : state.name} ${steps.join("")}`;
    if (!this.holders.has(key)) this.holders.set(key, holder);
  }

  private search(holder: Holder): void {
    const { state } = holder;
    const relatives = "field" in state ? this.project.ask((all) => all.relativesOf(state.type)) : [];
    const family = new Set(relatives.map(keyOf));
    const members = this.project.ask((all) => relatives.flatMap((it) => all.membersOf(it)));
    const readers = members.filter(({ member }) => "field" in state && member.target === state.field);
    const paths = new Set([this.project.own.path, ...members.map(({ file }) => file.path)]);
    const follow = (name: string): void => {
      for (const spelled of [name, `.${name}`]) for (const { path } of this.project.usersOf(spelled)) paths.add(path);
    };
    for (const { member } of readers) follow(member.name);
    if (!("field" in state)) {
      const [owner = "", variable] = state.name.split(".");
      follow(variable?.replace(/^@@/, "") ?? lastPartOf(owner));
      const types = variable ? this.project.ask((all) => all.relativesOf({ name: owner, side: "instance" })) : [];
      for (const { name } of types)
        for (const [{ path }] of this.project.ask((all) => all.declarationsOf(name))) paths.add(path);
    }
    for (const path of paths) {
      for (const routine of this.routinesIn(path)) {
        const handsOn = this.examine(routine, holder, (it) => stepsInto(holder, it, routine.owner, family));
        if (handsOn && routine.member) follow(routine.member.name);
      }
    }
  }

  private routinesIn(path: string): readonly AnalysedRoutine[] {
    let routines = this.files.get(path);
    if (!routines && this.files.size < this.maxFiles) this.files.set(path, (routines = this.project.routines(path)));
    this.isComplete &&= routines !== undefined;
    return routines ?? [];
  }

  /** Gives whether the routine hands the object to its callers. */
  private examine(routine: AnalysedRoutine, holder: Holder, reaches: (path: AccessPath) => boolean): boolean {
    const { changes, fieldChanges, keeps, returns, yields } = routine.effects;
    const { state } = holder;
    for (const change of changes) {
      const isMemo = change.isMemo && change.kind === "setsField";
      if (change.doubt !== REMOTE && !isMemo && !change.route.isRenewed && reaches(change.path))
        this.addSite(routine, change, holder);
    }
    for (const { type, field, change } of "field" in state && holder.steps.length === 0 ? fieldChanges : []) {
      const isRelated = (it: FieldName): boolean =>
        this.project.ask((all) => all.relativesOf(it.type)).some((relative) => keyOf(relative) === keyOf(type));
      if ("field" in state && field === state.field && isRelated(state)) this.addSite(routine, change, holder);
    }
    for (const { place, value, at, isDirect } of keeps) {
      const isIt = value.borrowed.some(({ path, doubt }) => doubt !== REMOTE && reaches(path));
      const next = isIt && !reaches(place) ? holderAt(place, routine.owner) : null;
      const message = isDirect ? "The object is stored here" : "This call stores the object";
      if (next)
        this.addHolder({ ...next, through: [...holder.through, { ...this.project.placeOf(routine, at), message }] });
    }
    const lends = (outcome: Outcome): boolean =>
      reachedFrom(outcome).some(({ path, doubt }) => doubt !== REMOTE && reaches(path));
    return lends(returns) || (yields ?? []).some(lends);
  }

  private addSite(
    routine: AnalysedRoutine,
    change: Pick<ChangeEffect, "at" | "name" | "via"> & Partial<ChangeEffect>,
    holder: Holder,
  ): void {
    const { project } = this;
    const steps = project.stepsTo(routine, change);
    const last = steps.at(-1);
    if (!last) return;
    const { givenBy, copiedAt } = change.route ?? {};
    const source = givenBy?.callee ? project.routine(givenBy.callee) : null;
    const through = [
      ...holder.through,
      ...(copiedAt
        ? [{ ...project.placeOf(routine, copiedAt), message: "This copy shares what is inside the object" }]
        : []),
      ...(givenBy && source
        ? [{ ...project.placeOf(routine, givenBy.at), message: `\`${routineName(source)}\` hands it out` }]
        : []),
      ...steps.flatMap(({ routine: caller, at, callee }) =>
        callee
          ? { ...project.placeOf(caller, at), message: `It reaches \`${routineName(callee)}\` through this call` }
          : [],
      ),
    ];
    const key = `${last.routine.id.path} ${last.routine.id.routine} ${last.at.start} ${last.at.end}`;
    const place = project.placeOf(last.routine, last.at);
    const isShorter = through.length < (this.sites.get(key)?.through.length ?? Infinity);
    const isInside = (change.path?.steps.length ?? 0) > holder.steps.length + Number("field" in holder.state);
    const within = routineName(last.routine);
    if (isShorter) this.sites.set(key, { place, within, method: change.name, isInside, through });
  }
}

/** Whether the path, in a method of `owner`, leads to the holder's object or into it. */
function stepsInto({ state, steps }: Holder, path: AccessPath, owner: SelfType, family: ReadonlySet<string>): boolean {
  const startsWith = (wanted: readonly string[]): boolean => wanted.every((step, index) => path.steps[index] === step);
  if (!("field" in state)) return path.root === state.root && path.name === state.name && startsWith(steps);
  const isOwnField = path.root === "self" && family.has(keyOf(owner));
  const isClassField = path.root === "constant" && family.has(keyOf({ name: path.name, side: "singleton" }));
  return (isOwnField || isClassField) && startsWith([state.field, ...steps]);
}

function holderAt(place: AccessPath, owner: SelfType): Omit<Holder, "through"> | null {
  const [field, ...steps] = place.steps;
  if (field?.startsWith("@") && (place.root === "self" || place.root === "constant")) {
    const type: SelfType = place.root === "self" ? owner : { name: place.name, side: "singleton" };
    return { state: { type, field }, steps };
  }
  const isNamed = ["constant", "classVariable", "classAttribute", "global"].includes(place.root);
  return isNamed ? { state: { ...place, steps: [] }, steps: place.steps } : null;
}
