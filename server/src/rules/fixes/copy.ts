// The repair of unwanted sharing: a copy, made where the object is handed on. Never certain, since sharing may be meant.

import type { HeapObject } from "../../heap/object";
import type { ProvenanceStep, Site } from "../../heap/provenance";
import type { Activation } from "../../interpreter/state/activation";
import type { Binding, Called, Mutation } from "../../interpreter/state/events";
import { copyingTwinOf } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import { encloses } from "../../syntax/spans";
import type { Argument, Call, Node, Span } from "../../syntax/tree";
import { byObject } from "../facts/by-object";
import { activationOf, delegateAt, hasLiteralKey, isInScript, pathTo, type Change } from "../facts/changes";
import { isCommand } from "../facts/intent";
import { isMemo } from "../facts/memo";
import { placementOf } from "../facts/placement";
import { resultUseOf, sitesOfChanges } from "../facts/result-use";
import { isFlag, isImplicitParameter } from "../facts/written";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";
import {
  copyRepairs,
  isCopyable,
  isMadeForItsValue,
  isPutToUse,
  partsChanged,
  visitsBySite,
  type HandedReference,
} from "./copyable";
import { hasRoomBeside, insertion, statementBreak, suggestion, withCall } from "./edits";
import { makesObject } from "./new-object";

/** Copies the changed object where it got its name, or else just before a change that is made for its value. */
export function copyBeforeChange(evidence: Evidence, { mutation, path: [newest] }: Change): Fix[] {
  if (newest?.kind === "local")
    return isCommand(mutation.activation) && !isOptionTaken(mutation)
      ? []
      : copyAssigned(evidence, newest.at, mutation);
  return isMadeForItsValue(evidence, mutation) ? copyAtChange(evidence, mutation) : [];
}

/** `list.sort!` becomes `list.sort`, and `list << item` becomes `list.dup << item`. */
export function copyAtChange(evidence: Evidence, mutation: Mutation): Fix[] {
  const { at, target, time, name } = mutation;
  if (at.kind !== "call" || at.name !== name || !at.receiver || delegateAt(evidence, at) !== undefined) return [];
  // In `list.sort!.reverse!` it is the first change that has to go to a copy.
  if (evidence.once(sitesOfChanges).has(at.receiver)) return [];
  const twin = copyingTwinOf(name);
  // The twin of a Set's `select!` or `map!` gives an Array, and those of a Hash drop its default.
  const keepsClass = name === "merge!" || target.objects.every(({ shape }) => shape === "array" || shape === "string");
  if (twin === null || !keepsClass || resultUseOf(evidence, at) === "tested" || isLeftOfOr(evidence, at))
    return copyOfPart(evidence, at.receiver, mutation, { value: target, time });
  if (partsChanged(evidence, { value: target, time }).length > 0) return [];
  return suggestion(`Use \`${twin}\`, which makes a copy`, [{ span: at.nameSpan, text: twin }]);
}

function isLeftOfOr(evidence: Evidence, node: Node): boolean {
  const parent = placementOf(evidence).parentOf(node);
  return parent?.kind === "or" && parent.left === node;
}

/** `a = b` becomes `a = b.dup`, where that keeps `mutation` from the other holders. */
export function copyAssigned(evidence: Evidence, assignment: Site | null | undefined, mutation: Mutation): Fix[] {
  if (!assignment || !(isMemo(assignment) || assignment.kind === "assign") || assignment.target.kind === "destructure")
    return [];
  const { target, value } = assignment;
  // In `a = b = c` the outer name would get the same copy.
  if (placementOf(evidence).parentOf(assignment)?.kind === "assign") return [];
  const handed = evidence.once(bindingsBySite).get(assignment) ?? [{ value: mutation.target, time: mutation.time }];
  const own = handed.filter((it) => it.value.objects.some((object) => mutation.target.objects.includes(object)));
  const isFit = ({ value }: HandedReference): boolean =>
    value.objects.every((it) => it.origin.kind === "parameter" || isCopyable(evidence, it, mutation));
  if (own.length === 0 || !handed.every(isFit) || !own.every((it) => copyRepairs(evidence, mutation, it))) return [];
  if (target.kind === "instanceVariable" && isKeeperCopied(evidence, assignment)) return [];
  // At the top level all is in sight, and a local that is changed and then left alone loses nothing.
  const isThrough = target.kind === "local" && pathTo(mutation.target).some(({ at }) => at === assignment);
  if (isThrough && target.local.scope.kind !== "program" && !isPutToUse(evidence, target.local, mutation)) return [];
  const source = sharedBranch(value, mutation);
  // In `b = a << 1` the change is made before there is anything to copy.
  if (!source || evidence.once(sitesOfChanges).has(source) || (source.kind === "call" && source.name === "freeze"))
    return [];
  return copyOf(evidence, source);
}

/** `dup` and `clone` give an object's fields to its copy without assigning them, so the two would share a copy as well. */
function isKeeperCopied(evidence: Evidence, assignment: Span): boolean {
  const copies = evidence.once(copiesByOriginal);
  const keepings = evidence.once(visitsBySite).get(assignment) ?? [];
  return keepings.some(({ target, time: keptAt }) =>
    target.objects.some((keeper) => copies.get(keeper)?.some((it) => keptAt < it.time)),
  );
}

function copiesByOriginal({ calls }: Evidence): Map<HeapObject, Called[]> {
  const copying = calls.filter(({ invocation: { name } }) => name === "dup" || name === "clone");
  return byObject(copying, ({ invocation }) => invocation.receiver.objects);
}

function bindingsBySite({ bindings }: Evidence): Map<Span, Binding[]> {
  return groupBy(bindings, ({ at }) => at);
}

/** Of `given || DEFAULTS` only the side that brought the shared object, since the other may be there to be filled. */
function sharedBranch(value: Node, mutation: Mutation): Node | null {
  if (value.kind === "sequence")
    return value.statements.length === 1 && value.statements[0] ? sharedBranch(value.statements[0], mutation) : null;
  if (value.kind !== "or" && value.kind !== "if") return value;
  const branches = value.kind === "if" ? [value.whenTrue, value.whenFalse] : [value.left, value.right];
  const named = branches.filter((it): it is Node => it !== null && !makesObject(it) && !isFlag(it));
  const path = pathTo(mutation.target);
  const [only, ...others] = named.length > 1 ? named.filter((it) => path.some(({ at }) => encloses(it, at))) : named;
  return only && others.length === 0 ? sharedBranch(only, mutation) : null;
}

/** Copies the value of `node`, which is the reference `handed`, where that keeps `mutation` from the other holders. */
export function copyOfPart(evidence: Evidence, node: Node, mutation: Mutation, handed: HandedReference): Fix[] {
  return copyRepairs(evidence, mutation, handed) ? copyOf(evidence, node) : [];
}

/** The edit alone. The caller has made sure that a copy is the repair. */
export function copyOf(evidence: Evidence, node: Node): Fix[] {
  return suggestion(`Use a copy of ${evidence.quote(node)}`, withCall(evidence, node, ".dup"));
}

/** `options.delete(:key)` whose value is used is a way to read an option, even in a method that is named for a change. */
function isOptionTaken(mutation: Mutation): boolean {
  return mutation.name === "delete" && hasLiteralKey(mutation);
}

/** Opens the method or block with `options = options.dup`. `parameter` is the step by which it got the object. */
export function copyOfParameter(evidence: Evidence, parameter: ProvenanceStep, mutation: Mutation): Fix[] {
  const callee = activationOf(parameter);
  const local = callee.scope.locals.find(({ name }) => name === parameter.label);
  if (
    !local ||
    isImplicitParameter(local) ||
    (isCommand(callee) && callee.scope.kind === "method" && !isOptionTaken(mutation))
  )
    return [];
  if (!copyRepairs(evidence, mutation, parameter) || mayBeReliedOn(evidence, callee, mutation)) return [];
  const isKept = pathTo(mutation.target).some(({ kind, time }) => kind === "field" && time > parameter.time);
  const [first] = callee.body.statements;
  const statement =
    first?.kind === "begin" && first.body.kind === "sequence" && first.start >= first.body.start
      ? first.body.statements[0]
      : first;
  if (!statement || !hasRoomBeside(evidence, statement) || !(isKept || isPutToUse(evidence, local, mutation)))
    return [];
  const { name } = local;
  const edit = insertion(statement.start, `${name} = ${name}.dup${statementBreak(evidence, statement)}`);
  return suggestion(`Work on a copy of \`${name}\``, [edit]);
}

/** A library's own caller goes on with a local that it has handed over, perhaps in order to have it changed. */
function mayBeReliedOn(evidence: Evidence, { method, scope }: Activation, mutation: Mutation): boolean {
  const { program, isScript } = evidence.interpretation;
  if (scope.kind !== "method" || (isScript && isInScript(mutation))) return false;
  const goesOnWith = (call: Call, argument: Argument): boolean =>
    argument.kind === "local" && argument.local.reads.some(({ start }) => start >= call.end);
  return program.calls.some(
    (call) =>
      call.name === method?.name &&
      (call.receiver?.kind ?? "self") === "self" &&
      call.args.some((it) => goesOnWith(call, it)),
  );
}
