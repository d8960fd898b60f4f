// What came with one request or job is stored where it outlives that, so the next one, perhaps another user's, reads it.

import { givesRequestData, isNamedLike } from "../../conventions";
import { REMOTE, SURE, type ChangeEffect, type Inputs } from "../../effects/data";
import { extended, isProcessWide, pathKey, RESCUED, type AccessPath } from "../../effects/paths";
import type { AnalysedRoutine } from "../../effects/project-effects";
import { lastPartOf } from "../../project/names";
import { encloses } from "../../syntax/spans";
import type { Span } from "../../syntax/tree";
import {
  effectsOf,
  isCommandRoutine,
  nameOf,
  nodeAt,
  quotedPath,
  quotedRoutine,
  stepsOfChange,
} from "../facts/borrowing";
import { sourcesOfField } from "../facts/owners";
import { holdsAny } from "../facts/placement";
import type { Evidence, RuleReport } from "../rule";

type Unit = "request" | "job";

/** Something is put into an object or a variable. */
interface Storing {
  readonly place: AccessPath;
  readonly at: Span;
  readonly inputs: Inputs;
  readonly keyInputs: Inputs;
  readonly isMemo: boolean;
  readonly isSure: boolean;
  readonly change: ChangeEffect | null;
}

export function* requestStateLeaks(evidence: Evidence): Iterable<RuleReport> {
  for (const routine of effectsOf(evidence).methods()) {
    const told = new Set<string>();
    for (const storing of storingsOf(routine)) {
      const found = told.has(pathKey(storing.place))
        ? null
        : (leak(evidence, routine, storing) ?? firstCallerWins(routine, storing));
      const span = found && nodeAt(routine, storing.at);
      if (!found || !span || isPutBack(routine, storing)) continue;
      told.add(pathKey(storing.place));
      yield {
        ...found,
        span,
        related: storing.change ? stepsOfChange(evidence, { routine, change: storing.change }) : [],
        fixes: [],
      };
    }
  }
}

function storingsOf({ effects }: AnalysedRoutine): Storing[] {
  const changes = effects.changes.filter(
    ({ doubt, kind, inputs, route }) => doubt !== REMOTE && kind !== "removes" && inputs.length > 0 && !route.isRenewed,
  );
  const variables = effects.keeps.filter(({ holder, value }) => holder === null && value.inputs.length > 0);
  return [
    ...changes.map((change) => {
      const { path, key, at, inputs, keyInputs, isMemo, doubt, isSole, route } = change;
      return {
        place: key ? extended(path, key) : path,
        at,
        inputs,
        keyInputs,
        isMemo,
        isSure: doubt === SURE && isSole && !route.isGuessed,
        change,
      };
    }),
    ...variables.map(({ place, at, value, isMemo }) => ({
      place,
      at,
      inputs: value.inputs,
      keyInputs: [],
      isMemo,
      isSure: true,
      change: null,
    })),
  ];
}

function leak(
  evidence: Evidence,
  routine: AnalysedRoutine,
  storing: Storing,
): Pick<RuleReport, "severity" | "message"> | null {
  const { place, inputs, keyInputs, isSure, change } = storing;
  const isOwnField = place.root === "self" && place.steps[0]?.startsWith("@") === true;
  const isSharedField = isOwnField && (routine.owner.side !== "instance" || isMiddleware(evidence, routine));
  if ((!isProcessWide(place) && !isSharedField) || place.name === RESCUED || isThreadLocal(evidence, place))
    return null;
  const unit = unitOf(evidence, routine);
  const isItsData = (input: string): boolean => unit !== null && isDataOf(evidence, routine, input);
  const source = inputs.find(isItsData);
  // A cache that is keyed by the same data gives each request its own entry.
  if (!unit || source === undefined || keyInputs.some(isItsData)) return null;
  const isCollected =
    change?.kind === "adds" &&
    [place.name, ...place.steps].some((it) => isNamedLike("commonState", it) || isNamedLike("workingObject", it));
  if (isCollected) return null;
  const where =
    isSharedField && routine.owner.side === "instance"
      ? "and one middleware serves every request"
      : `which lives as long as the process`;
  const next = unit === "request" ? "the next request, which may be another user's," : "the next job in this process";
  return {
    severity: "warning",
    message: `This ${isSure ? "stores" : "may store"} data from \`${source.replace(/^\./, "")}\` in ${quotedPath(place)}, ${where}, so ${next} can see it.`,
  };
}

/** `def self.rate_for(user) = @rate ||= user.tax_rate` */
function firstCallerWins(
  routine: AnalysedRoutine,
  { place, inputs, keyInputs, isMemo, change }: Storing,
): Pick<RuleReport, "severity" | "message"> | null {
  const isClassLevel = place.root === "classVariable" || (place.root === "self" && routine.owner.side === "singleton");
  const isWhole = place.steps.length === (place.root === "self" ? 1 : 0) && keyInputs.length === 0;
  if (!isMemo || !isClassLevel || !isWhole || change?.via || !routine.member) return null;
  if (isNamedLike("startsUp", nameOf(routine)) || isCommandRoutine(routine)) return null;
  const isGiven = (name: string): boolean =>
    routine.effects.parameters.some((it) => it.name === name && (it.kind === "required" || it.kind === "keyword"));
  const parameter = inputs.find((it) => isGiven(it) && !isNamedLike("setUp", it));
  if (parameter === undefined) return null;
  return {
    severity: isNamedLike("perRequest", parameter) ? "warning" : "information",
    message:
      `${quotedPath(place)} is worked out from the first \`${parameter}\` that ${quotedRoutine(routine)} is given, and the class keeps it, ` +
      `so later callers get that value whatever their own \`${parameter}\` is.`,
  };
}

function unitOf(evidence: Evidence, routine: AnalysedRoutine): Unit | null {
  if (routine.owner.side !== "instance" || !routine.member || isNamedLike("ofTests", routine.owner.name)) return null;
  const names = effectsOf(evidence).ask((all) => {
    const family = [
      routine.owner,
      ...(all.isModule(routine.owner.name) ? (all.descendantsOf(routine.owner) ?? []) : []),
    ];
    return family.flatMap((type) => [
      type.name,
      ...all.lineageOf(type).outside,
      ...all.lineageOf(type).ancestors.map(({ name }) => name),
    ]);
  });
  const isNamed = (kind: "controller" | "job"): boolean =>
    names.some((name) => name.split("::").some((part) => isNamedLike(kind, part)));
  if (isNamed("job")) return "job";
  return isNamed("controller") || isMiddleware(evidence, routine) ? "request" : null;
}

/** Rack makes one instance, with the application, and calls it with the `env` of every request. */
function isMiddleware(evidence: Evidence, { owner }: AnalysedRoutine): boolean {
  const project = effectsOf(evidence);
  const [call, constructor] = ["call", "initialize"].map((name) => {
    const [defined] = project.ask((all) => all.inherited(owner, name));
    return defined && project.routineOf(defined);
  });
  if (
    call?.effects.parameters.map(({ name }) => name).join() !== "env" ||
    constructor?.effects.parameters[0]?.name !== "app"
  )
    return false;
  // `dup.call!(env)` serves each request on a copy.
  return !holdsAny(
    call.node.body,
    (it) =>
      it.kind === "call" && (it.name === "dup" || it.name === "clone") && (it.receiver?.kind ?? "self") === "self",
  );
}

function isDataOf(evidence: Evidence, routine: AnalysedRoutine, input: string): boolean {
  const name = nameOf(routine);
  if (input.startsWith(".")) return givesRequestData(input.slice(1));
  if (!input.startsWith("@")) return name === "perform" || (name === "call" && input === "env");
  const sources = sourcesOfField(evidence, routine.owner, input) ?? [];
  return sources.some((it) =>
    it.keep.value.inputs.some((other) => !other.startsWith("@") && isDataOf(evidence, it.routine, other)),
  );
}

/** `Current.user`, `I18n.locale` and `Thread.current[:key]` belong to one thread, unless the project shows otherwise. */
function isThreadLocal(evidence: Evidence, { root, name, steps }: AccessPath): boolean {
  const [first = ""] = steps;
  if (root !== "constant" || first.startsWith("@")) return false;
  const kind = effectsOf(evidence).ask((all) => all.kindOf(name));
  if (kind === "constant") return false;
  // A writer that the project's class does not spell out may be `thread_mattr_accessor`'s, or store in a database.
  return kind !== undefined || [lastPartOf(name), ...steps].some((it) => isNamedLike("threadLocal", it));
}

/** The method sets it for a while, and an `ensure` takes it back. */
function isPutBack(routine: AnalysedRoutine, { place }: Storing): boolean {
  const { changes, keeps } = routine.effects;
  const places = [
    ...changes.map((it) => ({ at: it.at, path: it.key ? extended(it.path, it.key) : it.path })),
    ...keeps.map((it) => ({ at: it.at, path: it.place })),
  ];
  const spans = places
    .filter(({ path }) => pathKey(path) === pathKey(place))
    .flatMap(({ at }) => nodeAt(routine, at) ?? []);
  return holdsAny(
    routine.node.body,
    (it) => it.kind === "begin" && spans.some((span) => it.ensure !== null && encloses(it.ensure, span)),
  );
}
