// An object keeps its caller's argument in a field, and later uses that field as scratch.

import { isMeantToChange, isNamedLike } from "../../../conventions";
import { extended, isNamedKey } from "../../../effects/paths";
import { groupBy } from "../../../project/group-by";
import type { DefinedMember, SelfType } from "../../../project/hierarchy";
import { usedNames } from "../../../project/uses";
import {
  borrowedChanges,
  changeText,
  effectsOf,
  isCommandRoutine,
  isComputedWith,
  isTextEdit,
  isUndone,
  quotedPath,
  quotedRoutine,
  relatedAt,
  type BorrowedChange,
} from "../../facts/borrowing";
import { isHandedOn } from "../../facts/handing-on";
import { lentBy, sourcesOfField, type FieldSource } from "../../facts/owners";
import type { Evidence, RuleReport } from "../../rule";

export function* keptArgumentsAsScratch(evidence: Evidence): Iterable<RuleReport> {
  const ofFields = evidence.once(borrowedChanges).filter((it) => isFieldAsScratch(evidence, it));
  const keyOf = ({ routine, change }: BorrowedChange): string => `${routine.owner.name} ${change.path.steps[0] ?? ""}`;
  const told = new Set<number>();
  for (const [first, ...others] of groupBy(ofFields, keyOf).values()) {
    const found = first && !told.has(first.routine.node.start) ? report(evidence, first, others) : null;
    if (!first || !found) continue;
    told.add(first.routine.node.start);
    yield found;
  }
}

function isFieldAsScratch(evidence: Evidence, found: BorrowedChange): boolean {
  const { routine, change, manner } = found;
  const { path, route, via } = change;
  const [field = "", ...inside] = path.steps;
  if (
    path.root !== "self" ||
    !field.startsWith("@") ||
    via ||
    route.isChecked ||
    route.copiedAt ||
    routine.owner.side !== "instance"
  )
    return false;
  if (inside.some((step) => !step.startsWith("[")) || isMeantToChange(field) || routine.member?.name.endsWith("!"))
    return false;
  if (isUndone(evidence, found)) return false;
  if (manner === "transforms") return isTextEdit(change) || !isCommandRoutine(routine);
  // An object keeps its caller's options to read them, whichever of its methods then writes to them.
  const isNamed = inside.length > 0 ? inside.every(isNamedKey) : isNamedKey(change.key) || manner === "setsOption";
  const isWrite = isNamed && !route.isMemo && change.kind !== "setsField" && !inside.some(isMeantToChange);
  if (isWrite && holdsOptions(evidence, routine.owner, field)) return true;
  if (manner === "takesOption" || (manner === "consumes" && inside.length === 0))
    return !isCommandRoutine(routine) && (isComputedWith(evidence, found) || isHandedOn(evidence, found));
  if (isCommandRoutine(routine) || manner === "maintains" || manner === "consumes") return false;
  return change.name !== "add" && isHandedOn(evidence, found);
}

function holdsOptions(evidence: Evidence, owner: SelfType, field: string): boolean {
  const isGivenOptions = (source: FieldSource): boolean =>
    lentBy(source, false).some(({ path }) => path.steps.length === 0 && isNamedLike("options", path.name));
  return isNamedLike("options", field) || (sourcesOfField(evidence, owner, field)?.some(isGivenOptions) ?? false);
}

/** The class fills the field through its own writer, so the object is probably of its own making. */
function callsOwnWriter(evidence: Evidence, owner: SelfType, field: string): boolean {
  const files = effectsOf(evidence).ask((all) =>
    all.lineageOf(owner).ancestors.flatMap(({ name }) => all.declarationsOf(name)),
  );
  const writer = `.${field.slice(1)}=`;
  const users = new Set(
    effectsOf(evidence)
      .usersOf(writer)
      .map(({ path }) => path),
  );
  return (
    usedNames(effectsOf(evidence).own.outline.uses).includes(writer) || files.some(([{ path }]) => users.has(path))
  );
}

function report(
  evidence: Evidence,
  { routine, change, node }: BorrowedChange,
  others: readonly BorrowedChange[],
): RuleReport | null {
  const [field = "", ...inside] = change.path.steps;
  const also = others.map((it) => ({
    span: it.node,
    message: `${quotedPath(it.change.path)} may be changed here too`,
  }));
  const hasWriter = ({ member }: DefinedMember): boolean => member.kind === "writer" && member.visibility === "public";
  if (
    isTextEdit(change) &&
    inside.length === 0 &&
    effectsOf(evidence)
      .ask((all) => all.assigners(routine.owner, field))
      .some(hasWriter) &&
    !callsOwnWriter(evidence, routine.owner, field)
  ) {
    const why = `\`${field.slice(1)}=\` keeps what it is given without a copy`;
    const message = `${quotedRoutine(routine)} ${changeText(change, quotedPath(change.path))}, and that may be a caller's own object: ${why}.`;
    return { severity: "information", span: node, message, related: also, fixes: [] };
  }
  for (const source of sourcesOfField(evidence, routine.owner, field) ?? []) {
    const { member } = source.routine;
    const isEntrance = member?.visibility === "public" && (member.name === "initialize" || member.name.endsWith("="));
    const given = lentBy(source, inside.length > 0).find(
      ({ path }) => path.root === "parameter" && !isMeantToChange(path.name),
    );
    if (!given || !isEntrance || given.path.steps.some((step) => !step.startsWith("["))) continue;
    const argument = quotedPath(inside.reduce(extended, given.path));
    const isOnly = source.keep.value.made.length === 0 && given.doubt === change.doubt;
    return {
      severity: "information",
      span: node,
      message:
        `${quotedRoutine(routine)} ${changeText(change, quotedPath(change.path))}, and that ${isOnly ? "is" : "may be"} ` +
        `the caller's own object: ${quotedRoutine(source.routine)} keeps ${argument} without a copy.`,
      related: [
        relatedAt(evidence, source.routine, source.keep.at, `\`${field}\` gets the caller's object here`),
        ...also,
      ],
      fixes: [],
    };
  }
  return null;
}
