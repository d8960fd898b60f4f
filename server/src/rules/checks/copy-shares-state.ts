// `dup` copies an object's instance variables and none of the objects in them, so a collection that the class changes
// in place is shared by the copy and the original unless `initialize_copy` copies it too.

import { isNamedLike } from "../../conventions";
import { REMOTE, SURE, type ChangeEffect } from "../../effects/data";
import { isElement } from "../../effects/paths";
import type { AnalysedRoutine } from "../../effects/project-effects";
import { groupBy } from "../../project/group-by";
import { keyOf } from "../../project/hierarchy";
import { lastPartOf } from "../../project/names";
import type { Span } from "../../syntax/tree";
import {
  borrowedChanges,
  changeText,
  effectsOf,
  lineOfChange,
  nodeAt,
  quotedPath,
  quotedRoutine,
  relatedAt,
  stepsOfChange,
  type BorrowedChange,
} from "../facts/borrowing";
import { fieldAssignments, lentBy, sourcesOfField } from "../facts/owners";
import { holdsAny } from "../facts/placement";
import type { Fix, Related } from "../finding";
import { hasRoomBeside, insertion, statementBreak, suggestion } from "../fixes/edits";
import type { Evidence, RuleReport } from "../rule";

const COPY_HOOKS = ["initialize_copy", "initialize_dup", "initialize_clone"];

/** A finding lists no more of the changes than this. */
const MAX_CHANGES = 3;

export function* copiesSharingState(evidence: Evidence): Iterable<RuleReport> {
  for (const routine of effectsOf(evidence).methods()) {
    const name = routine.member?.name ?? "";
    if (routine.owner.side !== "instance") continue;
    if (COPY_HOOKS.includes(name))
      yield* [...leftOutByHook(evidence, routine), ...copiedTooShallowly(evidence, routine)];
    else if (name === "initialize")
      yield* [...leftOutByConstructor(evidence, routine), ...leftOutOfCollection(evidence, routine)];
  }
  yield* changedInOwnCopy(evidence);
}

interface FieldChanges {
  readonly field: string;
  readonly changes: readonly { readonly routine: AnalysedRoutine; readonly change: ChangeEffect }[];
}

/** The fields whose very object the class's own methods change, or with a `depth` of 2 an element, once an instance has been made. */
function changedFields(evidence: Evidence, { owner }: AnalysedRoutine, depth = 1): FieldChanges[] {
  const project = effectsOf(evidence);
  const routines = project.ask((all) => all.membersOf(owner)).flatMap((it) => project.routineOf(it) ?? []);
  const changes = routines
    .filter(({ member }) => !member?.name.startsWith("initialize"))
    .flatMap((routine) => routine.effects.changes.map((change) => ({ routine, change })))
    .filter(({ change: { path, kind, doubt, via, route, isMemo } }) => {
      const isInPlace = kind !== "setsField" && doubt !== REMOTE && !via && !route.isRenewed && !isMemo;
      const [field, ...inside] = path.steps;
      return (
        isInPlace &&
        path.root === "self" &&
        field?.startsWith("@") &&
        inside.length === depth - 1 &&
        inside.every(isElement)
      );
    });
  return [...groupBy(changes, ({ change }) => change.path.steps[0] ?? "")]
    .map(([field, all]) => ({ field, changes: all }))
    .filter(({ field }) => !isNamedLike("commonState", field) && !isNamedLike("workingObject", field));
}

function changedHere(evidence: Evidence, { field, changes }: FieldChanges): Related[] {
  return changes
    .slice(0, MAX_CHANGES)
    .map(({ routine, change }) =>
      relatedAt(evidence, routine, change.at, `${quotedRoutine(routine)} changes \`${field}\` in place`),
    );
}

function* leftOutByHook(evidence: Evidence, hook: AnalysedRoutine): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  const { node, owner } = hook;
  const copiers = project
    .ask((all) => {
      // A mixin's hook runs beside those of its hosts' other mixins.
      const relatives = all.isModule(owner.name) ? all.relativesOf(owner) : all.lineageOf(owner).ancestors;
      const family = new Set(relatives.map(keyOf));
      return [...COPY_HOOKS, "dup", "clone"]
        .flatMap((name) => all.definers(name))
        .filter((it) => family.has(keyOf(it.owner)));
    })
    .flatMap((it) => project.routineOf(it) ?? []);
  const isByReflection = copiers.some((it) =>
    holdsAny(
      it.node.body,
      (part) => part.kind === "call" && /^(instance_variable_set|raise|instance_eval)$/.test(part.name),
    ),
  );
  if (!("nameSpan" in node) || isByReflection) return;
  const assigned = new Set(
    copiers.flatMap(({ effects, member }) => [
      ...effects.changes.map(({ name }) => name),
      ...effects.fieldChanges.map(({ field }) => field),
      ...(member?.assigns ?? []).map(([field]) => field),
    ]),
  );
  const isOverridden = copiers.some(({ member }) => member?.name === "dup" || member?.name === "clone");
  const shared = (isOverridden ? [] : changedFields(evidence, hook)).flatMap((changed) => {
    const { field } = changed;
    const sources =
      assigned.has(field) || assigned.has(`${field.slice(1)}=`) ? null : sourcesOfField(evidence, owner, field);
    const source =
      sources?.find(({ keep }) => keep.value.made.length > 0) ?? sources?.find(() => isNamedLike("options", field));
    return source ? { changed, source } : [];
  });
  if (shared.length === 0) return;
  const fields = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
    shared.map(({ changed }) => `\`${changed.field}\``),
  );
  yield {
    severity: "information",
    span: node.nameSpan,
    message: `${quotedRoutine(hook)} does not copy ${fields}, which \`${lastPartOf(owner.name)}\` changes in place, so a copy and its original may see each other's changes.`,
    related: shared.flatMap(({ changed, source }) => [
      relatedAt(evidence, source.routine, source.keep.at, `\`${changed.field}\` gets its object here`),
      ...changedHere(evidence, changed),
    ]),
    fixes: copyFields(
      evidence,
      node.body.statements.at(-1),
      shared.map(({ changed }) => changed),
    ),
  };
}

/** `@table = @table.dup` in a class that does `@table[key] << item`. */
function* copiedTooShallowly(evidence: Evidence, hook: AnalysedRoutine): Iterable<RuleReport> {
  for (const { step, value, at } of fieldAssignments(hook)) {
    const span = nodeAt(hook, at);
    const isShallow = value.made.some(({ copyOf }) =>
      copyOf.some(({ path, doubt }) => doubt !== REMOTE && path.steps.at(-1)?.slice(1) === step.slice(1)),
    );
    const changed = span && isShallow && changedFields(evidence, hook, 2).find(({ field }) => field === step);
    if (!span || !changed) continue;
    yield {
      severity: "information",
      span,
      message: `This copy of \`${step}\` is shallow, and \`${lastPartOf(hook.owner.name)}\` changes what is inside it in place, so a copy and its original may see each other's changes.`,
      related: changed.changes
        .slice(0, MAX_CHANGES)
        .map(({ routine, change }) =>
          relatedAt(
            evidence,
            routine,
            change.at,
            `${quotedRoutine(routine)} changes ${quotedPath(change.path)} in place`,
          ),
        ),
      fixes: [],
    };
  }
}

/** Not where something inside a field is changed too, since `dup` would not reach that. */
function copyFields(evidence: Evidence, last: Span | undefined, all: readonly FieldChanges[]): Fix[] {
  const isDeeper = ({ field, changes }: FieldChanges): boolean =>
    changes.some(({ routine }) =>
      routine.effects.changes.some(
        ({ path }) => path.root === "self" && path.steps[0] === field && path.steps.length > 1,
      ),
    );
  if (!last || all.some(isDeeper) || !hasRoomBeside(evidence, last)) return [];
  const copies = all.map(({ field }) => `${field} = ${field}.dup${statementBreak(evidence, last)}`);
  return suggestion(`Copy ${all.map(({ field }) => `\`${field}\``).join(", ")} too`, [
    insertion(last.start, copies.join("")),
  ]);
}

/** `def initialize(other)` takes several fields from their namesakes in `other`, and copies only some. */
function* leftOutByConstructor(evidence: Evidence, constructor: AnalysedRoutine): Iterable<RuleReport> {
  const keeps = fieldAssignments(constructor);
  const takenFrom = (keep: (typeof keeps)[number], isInside: boolean): string | undefined =>
    lentBy({ routine: constructor, keep }, isInside).find(
      ({ path }) =>
        path.root === "parameter" && path.steps.length === 1 && path.steps[0]?.slice(1) === keep.step.slice(1),
    )?.path.name;
  const copied = keeps.filter((it) => takenFrom(it, true) && !takenFrom(it, false));
  for (const keep of copied.length > 0 ? keeps : []) {
    const other = takenFrom(keep, false);
    const changed =
      copied.some((it) => takenFrom(it, true) === other) &&
      changedFields(evidence, constructor).find(({ field }) => field === keep.step);
    if (!other || !changed) continue;
    yield {
      severity: "information",
      span: effectsOf(evidence).placeOf(constructor, keep.at).span,
      message: `Other fields are copied from \`${other}\`, but \`${keep.step}\` is not, and it is changed in place: the two objects may see each other's changes.`,
      related: changedHere(evidence, changed),
      fixes: [],
    };
  }
}

/** A subclass of Hash or Array is copied whether or not its author thought of it, as by `merge`. */
function* leftOutOfCollection(evidence: Evidence, constructor: AnalysedRoutine): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  const { owner, effects } = constructor;
  const core = project.ask((all) => {
    const hasHook = [...COPY_HOOKS, "dup"].some((name) => all.inherited(owner, name).length > 0);
    // Where the project reopens Hash, that is among the ancestors which it declares.
    const { ancestors, outside } = all.lineageOf(owner);
    const parents = [...ancestors.map(({ name }) => name), ...outside].filter((name) => name !== owner.name);
    return hasHook ? undefined : parents.find((name) => name === "Hash" || name === "Array");
  });
  for (const changed of core ? changedFields(evidence, constructor) : []) {
    const keep = effects.keeps.find(
      ({ step, isDirect, value }) => isDirect && step === changed.field && value.made.length > 0,
    );
    const isToldAtCopy = evidence
      .once(borrowedChanges)
      .some((it) => isInOwnCopy(it) && it.change.path.steps[0] === changed.field);
    if (!keep || isToldAtCopy) continue;
    yield {
      severity: "information",
      span: project.placeOf(constructor, keep.at).span,
      message: `\`${lastPartOf(owner.name)}\` changes \`${changed.field}\` in place and has no \`initialize_copy\`, so a \`dup\` of this ${core ?? ""} shares that object with its original.`,
      related: changedHere(evidence, changed),
      fixes: [],
    };
  }
}

function isInOwnCopy({ change: { path, route, kind, isMemo, doubt, name } }: BorrowedChange): boolean {
  return (
    (doubt === SURE || name === "<<") &&
    route.copiedAt !== undefined &&
    path.root === "self" &&
    path.steps.length === 1 &&
    path.steps[0]?.startsWith("@") === true &&
    kind !== "setsField" &&
    !isMemo
  );
}

function* changedInOwnCopy(evidence: Evidence): Iterable<RuleReport> {
  const changes = evidence.once(borrowedChanges).filter(isInOwnCopy);
  for (const [first] of groupBy(
    changes,
    ({ routine, change }) => `${routine.owner.name} ${change.path.steps.join()}`,
  ).values()) {
    const copiedAt = first?.change.route.copiedAt;
    if (!first || !copiedAt) continue;
    const { routine, change, node } = first;
    const isOverridden = (name: string): boolean =>
      effectsOf(evidence).ask((all) => all.lookUp(routine.owner, name).overrides?.length !== 0);
    if (isOverridden("dup") || isOverridden("clone")) continue;
    const field = `\`${change.path.steps.join()}\``;
    yield {
      severity: "information",
      span: node,
      changedAt: lineOfChange(evidence, first),
      message: `${quotedRoutine(routine)} ${changeText(change, `the copy's ${field}`)}, and no \`initialize_copy\` copies that field, so the original has the same object.`,
      related: [
        relatedAt(evidence, routine, copiedAt, `This copy shares ${field} with the original`),
        ...stepsOfChange(evidence, first),
      ],
      fixes: [],
    };
  }
}
