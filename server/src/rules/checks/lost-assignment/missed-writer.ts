// `name = x` always assigns a local, even where `self.name = x` or `@name = x` was meant.

import { isNamedLike } from "../../../conventions";
import { classOf, type RubyModule } from "../../../interpreter/state/ruby-module";
import { encloses } from "../../../syntax/spans";
import type { Local, Span } from "../../../syntax/tree";
import { isMemo } from "../../facts/memo";
import { holdsAny, isParameter, namesVariable, placementOf } from "../../facts/placement";
import type { Rebinding } from "../../facts/rebindings";
import { classConstructed } from "../../facts/written";
import { assignAttributeFix } from "../../fixes/lost-assignment";
import { isRepeatable } from "../../fixes/new-object";
import type { Evidence, RuleReport } from "../../rule";

/** What suggests that no local was meant, from the plainest sign down. */
type Sign = "assignsItself" | "readsNil" | "unread" | "needless";

export function missedWriter(evidence: Evidence, rebinding: Rebinding): RuleReport | null {
  const { node, name, local, visits, unread } = rebinding;
  const self = visits[0]?.activation.self.objects[0];
  const klass = self && classOf(self);
  const sign = klass && signOf(evidence, rebinding);
  if (!klass || !sign) return null;
  const [writer] = klass.lookUp(`${local.name}=`, true);
  const hasWriter = writer !== undefined && writer.kind !== "missing" && writer.kind !== "unseen";
  if (!hasWriter && (sign === "needless" || node.target !== name || !namesField(evidence, node, local, klass)))
    return null;
  if (sign === "unread" && isMerelyUnused(evidence, rebinding, klass, hasWriter)) return null;
  const isInWriter = placementOf(evidence).methodAround(node)?.name === `${local.name}=`;
  const prefix = hasWriter && !isInWriter ? "self." : "@";
  const meant = prefix === "@" ? `\`@${local.name}\` stays as it was` : `the writer \`${local.name}=\` is not called`;
  const message = `This assigns a local variable \`${local.name}\`${sign === "readsNil" ? ", which starts as nil" : ""}, so ${meant}.`;
  const declared = writer?.kind === "writer" ? writer.at : writer?.kind === "code" ? writer.def.nameSpan : null;
  const related = declared ? [{ span: declared, message: "The writer is defined here" }] : [];
  const isPlain =
    sign === "readsNil" ? unread || !isMemo(node) : sign === "assignsItself" || (hasWriter && local.reads.length === 0);
  const reader = klass.lookUp(local.name, true)[0]?.kind;
  const fixes = assignAttributeFix(
    evidence,
    rebinding,
    prefix,
    reader === "reader" || reader === "code" || reader === "core",
  );
  return { severity: isPlain ? "warning" : "information", span: node, message, related, fixes };
}

function signOf(evidence: Evidence, { node, name, local, unread, use }: Rebinding): Sign | null {
  const { value } = node;
  if (node.kind === "assign" && value.kind === "local" && value.local === local)
    return local.role === "parameter" && local.scope.kind === "block" && !isInDefinition(evidence, local)
      ? null
      : "assignsItself";
  if (local.role !== "variable" || (value.kind === "instanceVariable" && value.name === `@${local.name}`)) return null;
  const placement = placementOf(evidence);
  const parent = placement.parentOf(node);
  // In `name = "none" if name.nil?` the test comes later in the text, so it too reads the new local.
  const statement = parent?.kind === "if" && parent.condition.start >= node.end ? parent : node;
  const runsFirst = (read: Span): boolean =>
    encloses(statement, read) &&
    !local.writes.some((write) => write.start > name.start && write.start < read.start) &&
    !placement.ancestorsOf(read).some((outer) => outer.kind === "block" && encloses(statement, outer));
  if (name.start === local.declaration.start && local.reads.some(runsFirst)) return "readsNil";
  if (unread) return use.kind === "assigned" || isInPattern(node) ? null : "unread";
  const isStoredLater = (read: Span): boolean => {
    const user = placement.parentOf(read);
    return user?.kind === "assign" && user.target.kind !== "local";
  };
  if (local.writes.length > 1) return null;
  // It only renames a parameter, or it hides the attribute where a branch has not been taken.
  const branch = parent?.kind === "sequence" ? placement.parentOf(parent) : parent;
  // In a library that is the usual way to a local that may be nil.
  const isPartial =
    evidence.interpretation.isScript &&
    branch?.kind === "if" &&
    !encloses(branch.condition, node) &&
    local.reads.some(({ start }) => start >= branch.end);
  const isNeedless = isPartial || isParameter(value);
  return isNeedless && !local.reads.some(isStoredLater) ? "needless" : null;
}

/** `file = Upload.create!(…)` is there for its call, and its name is no sign that another method's `@file` was meant. */
function isMerelyUnused(
  evidence: Evidence,
  { node, local }: Rebinding,
  klass: RubyModule,
  hasWriter: boolean,
): boolean {
  const { target, value } = node;
  // Whoever takes a result apart names all its pieces, and is using some of them as locals.
  if (target.kind === "destructure")
    return target.before.some((it) => it.kind === "local" && it.local.reads.length > 0);
  const def = placementOf(evidence).methodAround(node);
  if (hasWriter || klass.lookUp(local.name, true)[0]?.kind === "reader" || def?.name.startsWith("initialize"))
    return false;
  const field = `@${local.name}`;
  const isAssigned = evidence.flows.assignments.some(
    (it) => it.target.kind === "instanceVariable" && it.target.name === field,
  );
  const isReadHere =
    !!def && holdsAny(def.body, (it) => it.kind === "instanceVariable" && it.name === field && it.start > node.start);
  return isAssigned && !isReadHere && !(def && isRepeatable(value, () => true) && classConstructed(value) === null);
}

/** The block is a method's body, as under `define_method`, rather than a step of some walk. */
function isInDefinition(evidence: Evidence, { scope }: Local): boolean {
  const placement = placementOf(evidence);
  const block = placement.blockOf(scope);
  const call = block && placement.parentOf(block);
  return call?.kind === "call" && isNamedLike("definesMethod", call.name);
}

/** Whoever takes nested arrays apart names the pieces, wanted or not. */
function isInPattern({ target }: Rebinding["node"]): boolean {
  return target.kind === "destructure" && target.before.some(({ kind }) => kind === "destructure");
}

function namesField(evidence: Evidence, node: Span, { name }: Local, klass: RubyModule): boolean {
  if (klass.lookUp(name, true)[0]?.kind === "reader") return true;
  const owner = placementOf(evidence)
    .ancestorsOf(node)
    .find(({ kind }) => kind === "class" || kind === "module");
  return owner !== undefined && namesVariable(owner, `@${name}`);
}
