// Signs of what a method changes a record's value for: to store the change, or only to compute something with it.

import { isCommandName, isNamedLike, isQueryName, wordsOf } from "../../../conventions";
import { changesReceiver, collectsBlockResults } from "../../../models/method-facts";
import { SAVES } from "../../../models/rails/active-record";
import { isCallbackMacro } from "../../../project/macros";
import { nameIn } from "../../../project/members";
import { macrosOf } from "../../../project/records";
import type { Part } from "../../../syntax/children";
import type { Argument, Def, Node } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { holdsAny, placementOf } from "../placement";
import { contextOf, type ValueContext } from "../value-context";
import { isResultUsed } from "./callers";
import type { RailsChange } from "./changes";
import { railsValuesOf } from "./values";
import { isHeldIn, reachingAssignment, readsIn, type HeldIn } from "./variables";

/** It is there to change something: its name says so, or Rails calls it back. */
export function isCommand(evidence: Evidence, method: Def): boolean {
  return isCommandName(method.name) || isCallback(evidence, method);
}

export function isCallback(evidence: Evidence, method: Def): boolean {
  const values = railsValuesOf(evidence);
  const macros = values.ask((all) => macrosOf(all, values.placeOf(method.body).type.name));
  return macros.some(({ macro, names }) => isCallbackMacro(macro) && names.includes(method.name));
}

/** It only gives an answer, by its name or its callers. `sorted_tags` and `tags_for` are named for what they give. */
export function onlyAnswers(evidence: Evidence, method: Def, attribute: string): boolean {
  const { name } = method;
  if (isCommand(evidence, method)) return false;
  const isNamedForResult =
    name.startsWith(`${attribute}_`) ||
    name.endsWith(`ed_${attribute}`) ||
    name.endsWith("_for") ||
    picksFrom(name, attribute);
  const isNamedSo = isQueryName(name) || name.endsWith("?") || isNamedLike("describes", name) || isNamedForResult;
  return isNamedSo || isResultUsed(evidence, method) === true;
}

/** `strip_title`, `normalize` and `tidy_up` say what they do to the record, where `excerpt` says what it gives. */
export function isNamedForChange({ name }: Def, attribute: string): boolean {
  const [verb = ""] = wordsOf(name);
  return name.endsWith(`_${attribute}`) || /(i[sz]e|ify|ate)$/.test(verb) || isNamedLike("edits", name);
}

/** `main_tag` and `visible_tags` give some of `tags`. */
function picksFrom(method: string, attribute: string): boolean {
  const rest = wordsOf(method).slice(1).join("_");
  return isNamedLike("picks", method) && rest !== "" && attribute.startsWith(rest.replace(/y$/, ""));
}

/** `update(other: 1)` stores a change made in place too, but nobody writes it for that. */
export function savesIn(code: Part): boolean {
  return holdsAny(code, (it) => it.kind === "call" && (it.name === "save" || it.name === "save!"));
}

/** `self.tags = list`, `update(tags: list)` or `tags_will_change!`: the change is meant for the record. */
export function assignsIn(code: Part, attribute: string): boolean {
  return holdsAny(code, (it) => {
    if (it.kind === "assign" && it.target.kind === "callTarget")
      return (nameIn(it.target.args[0]) ?? it.target.name) === attribute;
    if (it.kind !== "call") return false;
    const keys = it.args.flatMap((arg): Argument | Node[] =>
      arg.kind === "hash" ? arg.entries.map((pair) => (pair.kind === "pair" ? pair.key : pair.value)) : arg,
    );
    const writes = SAVES.has(it.name) || it.name === "assign_attributes" || it.name === "write_attribute";
    return it.name === `${attribute}_will_change!` || (writes && keys.some((key) => nameIn(key) === attribute));
  });
}

/** What is done with a value, past any further changes and the indexing that leads to them, as in `list[0] << 1 << 2`. */
export function useOf(evidence: Evidence, node: Node): ValueContext {
  const context = contextOf(placementOf(evidence), node);
  if (context.kind === "receiver" && changesReceiver(context.call.name)) return useOf(evidence, context.call);
  // Rails ignores what a callback's block gives.
  if (context.kind === "blockResult" && !context.call.receiver && isCallbackMacro(context.call.name))
    return { kind: "discarded" };
  const parent = placementOf(evidence).parentOf(node);
  const target = parent?.kind === "assign" || parent?.kind === "operatorAssign" ? parent.target : null;
  return target?.kind === "callTarget" && target.receiver === node ? { kind: "discarded" } : context;
}

/** The variable at the start of a receiver: `list` in `list[0] << 1`. */
export function variableChanged({ receiver, target: { alias } }: RailsChange): HeldIn | null {
  let root = receiver;
  while (root?.kind === "call") root = root.receiver;
  return alias && root && isHeldIn(root) ? root : null;
}

/** The reads after the change that still find the changed object in the variable. */
export function laterReads(evidence: Evidence, change: RailsChange, variable: HeldIn, code: Part): HeldIn[] {
  return readsIn(code, variable).filter(
    (read) => read.start >= change.node.end && reachingAssignment(evidence, read) === change.target.alias,
  );
}

/** Something is computed from the value. A command gives its last value only by the way. */
export function isComputedFrom(evidence: Evidence, node: Node, mayReturn: boolean): boolean {
  const use = useOf(evidence, node);
  if (use.kind === "receiver")
    return use.call.name === "[]" ? isComputedFrom(evidence, use.call, false) : !use.call.name.endsWith("?");
  if (use.kind === "blockResult")
    return collectsBlockResults(use.call.name) && isComputedFrom(evidence, use.call, true);
  return use.kind === "returned" ? mayReturn : use.kind !== "discarded" && use.kind !== "tested";
}
