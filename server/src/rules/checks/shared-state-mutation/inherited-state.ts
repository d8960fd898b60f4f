// A subclass is given its parent's own collection, which a macro then changes for the whole family. The fault is there
// before any subclass is.

import { isNamedLike } from "../../../conventions";
import { REMOTE, type ChangeEffect, type KeepEffect } from "../../../effects/data";
import { isElement, type AccessPath } from "../../../effects/paths";
import type { AnalysedRoutine } from "../../../effects/project-effects";
import { encloses } from "../../../syntax/spans";
import { effectsOf, nameOf, nodeAt, quotedRoutine, relatedAt, uncalledRoutines } from "../../facts/borrowing";
import { isSameCode, plainText } from "../../facts/written";
import type { Evidence, RuleReport } from "../../rule";

/** A finding lists no more of the changes than this. */
const MAX_CHANGES = 3;

interface Bequest {
  /** The subclass's instance variable. */
  readonly field: string;
  /** The subclass gets a copy, which shares only what is inside. */
  readonly isCopied: boolean;
}

export function* stateSharedWithSubclasses(evidence: Evidence): Iterable<RuleReport> {
  for (const routine of evidence.once(uncalledRoutines)) {
    if (nameOf(routine) === "inherited") yield* variablesPassedOn(evidence, routine);
    for (const keep of routine.effects.keeps) {
      const bequest = keep.isDirect && keep.doubt !== REMOTE ? bequestOf(routine, keep) : null;
      const span = bequest && !isNamedLike("commonState", bequest.field) ? nodeAt(routine, keep.at) : null;
      const changes = bequest && span ? changesTo(evidence, routine, bequest) : [];
      const [first] = changes;
      if (!bequest || !span || !first) continue;
      const field = `\`${bequest.field}\``;
      const what = bequest.isCopied ? `a shallow copy of its parent's ${field}` : `its parent's own ${field}`;
      const how = bequest.isCopied ? "changes what is inside in place" : "changes that object in place";
      yield {
        severity: "information",
        span,
        message: `A subclass gets ${what} here, and ${quotedRoutine(first[0])} ${how}, so each class may see the other's changes.`,
        related: changes.map(([macro, { at }]) => relatedAt(evidence, macro, at, `${field} is changed here`)),
        fixes: [],
      };
    }
  }
}

/** `subclass.instance_variable_set(name, instance_variable_get(name))`, where nothing tells which variables they are. */
function* variablesPassedOn({ interpretation }: Evidence, { node }: AnalysedRoutine): Iterable<RuleReport> {
  for (const call of interpretation.program.calls) {
    const [name, value] = call.name === "instance_variable_set" && encloses(node, call) ? call.args : [];
    const isRead =
      value?.kind === "call" && value.name === "instance_variable_get" && (value.receiver?.kind ?? "self") === "self";
    const [read] = isRead ? value.args : [];
    if (
      !name ||
      !read ||
      name.kind === "splat" ||
      read.kind === "splat" ||
      plainText(name) !== null ||
      !isSameCode(name, read)
    )
      continue;
    const message =
      "A subclass gets its parent's own object here. If that is an Array, a Hash or a String, each class sees the other's changes to it.";
    yield { severity: "information", span: call, message, related: [], fixes: [] };
  }
}

/** `subclass.rules = rules` in `inherited`, or `@rules ||= superclass.rules`. */
function bequestOf(routine: AnalysedRoutine, { holder, step, value }: KeepEffect): Bequest | null {
  if (holder?.steps.length !== 0 || isElement(step)) return null;
  const name = step.slice(1);
  const isHook = nameOf(routine) === "inherited" && holder.root === "parameter";
  const isParents = ({ root, steps }: AccessPath): boolean => {
    const own = isHook ? steps : steps[0] === ".superclass" ? steps.slice(1) : [];
    return root === "self" && own.length === 1 && own[0]?.slice(1) === name;
  };
  if (!isHook && holder.root !== "self") return null;
  const isShared = value.borrowed.some(({ path, doubt }) => doubt !== REMOTE && isParents(path));
  const isCopied = value.made.some(({ copyOf }) =>
    copyOf.some(({ path, doubt }) => doubt !== REMOTE && isParents(path)),
  );
  return isShared || isCopied ? { field: `@${name}`, isCopied: !isShared } : null;
}

function changesTo(
  evidence: Evidence,
  { owner }: AnalysedRoutine,
  { field, isCopied }: Bequest,
): [AnalysedRoutine, ChangeEffect][] {
  const project = effectsOf(evidence);
  const isShared = ({ path: { root, steps }, kind, doubt, via, route }: ChangeEffect): boolean =>
    root === "self" &&
    steps[0] === field &&
    steps.length > (isCopied ? 1 : 0) &&
    steps.slice(1).every(isElement) &&
    kind !== "setsField" &&
    doubt !== REMOTE &&
    !via &&
    !route.isRenewed;
  return project
    .ask((all) => all.membersOf(owner))
    .flatMap((member) => project.routineOf(member) ?? [])
    .flatMap((macro) =>
      macro.effects.changes.filter(isShared).map((it): [AnalysedRoutine, ChangeEffect] => [macro, it]),
    )
    .slice(0, MAX_CHANGES);
}
