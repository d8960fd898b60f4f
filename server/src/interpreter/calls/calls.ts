// Calls as they are written: evaluates the receiver, the arguments and the block, in Ruby's order.

import { appended, concatenated, EMPTY_LIST, exactList, looseList, MAX_ITEMS, type List } from "../../heap/list";
import { tableSize, type Table } from "../../heap/table";
import { boolean, identified, Kind, NIL, nilness, orNil, soleObject, withoutKinds, type Value } from "../../heap/value";
import { compare, type Verdict } from "../../heap/verdict";
import type * as syntax from "../../syntax/tree";
import { assign } from "../evaluation/assignment";
import { Closure, type Arguments, type Callable, type Invocation } from "../state/block";
import { alternativesOf, classOfValue } from "../state/classes";
import { spread } from "../evaluation/conversions";
import { dispatch, dispatchSuper, send } from "./dispatch";
import { forgotten } from "../state/escape";
import { evaluate } from "../evaluation/evaluate";
import { evaluateTable } from "../evaluation/literals";
import type { Exit } from "../state/exit";
import type { Machine } from "../state/machine";
import { newHash, newString } from "../state/memory";
import { procOf, toBlock } from "./procs";
import { classOf } from "../state/ruby-module";
import { callBlock } from "./yielding";

export function evaluateCall(m: Machine, node: syntax.Call): Value {
  const operands = objectIdOperands(node);
  if (operands && !mayBeReplaced(m, "object_id") && !mayBeReplaced(m, "__id__")) return compareIds(m, node, operands);
  const receiver = node.receiver ? evaluate(m, node.receiver) : m.activation.self;
  return node.safe ? callUnlessNil(m, node, receiver) : callWith(m, node, receiver);
}

function callUnlessNil(m: Machine, node: syntax.Call, receiver: Value): Value {
  return m.branch(
    nilness(receiver),
    () => NIL,
    () => callWith(m, node, withoutKinds(receiver, Kind.nil)),
  );
}

function callWith(m: Machine, node: syntax.Call, receiver: Value): Value {
  const args = evaluateArguments(m, node.args);
  const isEqual = isEqualCall(node);
  const other = isEqual ? args.list.items[0] : undefined;
  if (other && !mayOverrideEqual(m, receiver)) return compareIdentities(m, node, receiver, other);
  const implicit = node.receiver === null || node.receiver.kind === "self";
  if (m.observer && (isEqual || objectIdOperands(node))) m.observer.compared?.(node, "unknown");
  const invocation = { receiver, name: node.name, args, block: null, implicit, node };
  m.moveTo(node);
  const result = node.block ? dispatchWithBlock(m, node, invocation) : dispatch(m, invocation);
  for (const capture of node.namedCaptures) assign(m, capture, identified(orNil(newString(m, null))));
  return result;
}

/** Apart from `callWith`, which would otherwise move its variables to the heap for every call. */
function dispatchWithBlock(m: Machine, node: syntax.Call, { receiver, name, args, implicit }: Invocation): Value {
  return withBlock(m, node, (block) => dispatch(m, { receiver, name, args, block, implicit, node }));
}

/** Whether any class in sight may answer this otherwise than Ruby does. */
function mayBeReplaced({ world }: Machine, name: string): boolean {
  return world.definedNames.has(name) || world.hasBlankSlates;
}

/** A proxy may also lack Ruby's `equal?`, and hand the question to its target. */
function mayOverrideEqual(m: Machine, value: Value): boolean {
  return alternativesOf(value).some((one) => {
    const klass = classOfValue(m, one);
    if (!klass) return mayBeReplaced(m, "equal?");
    const [method, other] = klass.lookUp("equal?", false);
    if (method?.kind !== "core" || method.model !== m.world.core("BasicObject").models?.get("equal?") || other)
      return true;
    if (klass.ancestors.some(({ hidden, redefined, blank }) => redefined || blank || hidden.has("equal?"))) return true;
    if (klass.ancestors.some((it) => !it.isCore && m.coverage.project.mayBeProxy(it))) return true;
    return soleObject(one)?.inexact === true && m.coverage.project.mayOverride(klass, "equal?", false);
  });
}

/** A BasicObject has no `object_id`, so its `method_missing` gets the call. */
function compareIds(m: Machine, node: syntax.Call, [leftNode, rightNode]: readonly [syntax.Node, syntax.Node]): Value {
  const lacksId = (value: Value): boolean =>
    value.objects.some((object) => classOf(object)?.lookUp("object_id", false)[0]?.kind === "missing");
  const idOf = (value: Value, asked: syntax.Argument | null | undefined): Value =>
    lacksId(value) && asked?.kind === "call" && asked.name === "object_id" ? send(m, value, asked.name) : value;
  const left = evaluate(m, leftNode);
  const leftId = idOf(left, node.receiver);
  const right = evaluate(m, rightNode);
  if (idOf(right, node.args[0]) === right && leftId === left) return compareIdentities(m, node, left, right);
  if (!m.isDead()) m.observer?.compared?.(node, "unknown");
  return boolean("maybe");
}

export function isEqualCall({ name, receiver, args }: syntax.Call): boolean {
  return name === "equal?" && receiver !== null && args.length === 1 && args[0]?.kind !== "splat";
}

/** The `a` and `b` of `a.object_id == b.object_id`, or of the same with `!=`. */
export function objectIdOperands(node: syntax.Call): readonly [syntax.Node, syntax.Node] | null {
  if ((node.name !== "==" && node.name !== "!=") || node.args.length !== 1) return null;
  const left = objectIdReceiver(node.receiver);
  const right = left && objectIdReceiver(node.args[0]);
  return right ? [left, right] : null;
}

function objectIdReceiver(side: syntax.Argument | null | undefined): syntax.Node | null {
  if (side?.kind !== "call" || (side.name !== "object_id" && side.name !== "__id__") || side.safe) return null;
  return side.receiver ?? { kind: "self", start: side.start, end: side.start };
}

function compareIdentities(m: Machine, node: syntax.Call, left: Value, right: Value): Value {
  const verdict: Verdict = compare(m.heap, left, right);
  if (!m.isDead()) m.observer?.compared?.(node, verdict);
  return verdict === "same" || verdict === "different"
    ? boolean((verdict === "same") !== (node.name === "!="))
    : boolean("maybe");
}

export function evaluateSuper(m: Machine, node: syntax.Super): Value {
  const args = evaluateArguments(m, node.args);
  return withBlock(m, node, (block) => dispatchSuper(m, args, node.block ? block : m.activation.block));
}

export function evaluateYield(m: Machine, node: syntax.Yield): Value {
  const args = evaluateArguments(m, node.args);
  m.moveTo(node);
  return callBlock(m, m.activation.block, args);
}

export function evaluateLambda(m: Machine, node: syntax.Lambda): Value {
  const closure = newClosure(m, node.block, null);
  closure.lambda = true;
  return procOf(m, closure);
}

function withBlock(m: Machine, node: syntax.Call | syntax.Super, call: (block: Callable | null) => Value): Value {
  const written = node.block;
  if (written?.kind === "block") {
    m.moveTo(node);
    return m.withExit((exit) => call(newClosure(m, written, exit)));
  }
  const block = written && toBlock(m, evaluate(m, written.value));
  m.moveTo(node);
  return call(block);
}

function newClosure(m: Machine, node: syntax.Block, breakTo: Exit | null): Closure {
  for (const local of node.scope.assignsCaptures) m.coverage.assignedByBlocks.add(local);
  for (const local of node.scope.captures) m.coverage.capturedByBlocks.add(local);
  return new Closure(node, m.activation, breakTo);
}

const NO_ARGUMENTS: Arguments = { list: EMPTY_LIST, keywords: null };

function evaluateArguments(m: Machine, nodes: readonly syntax.Argument[]): Arguments {
  if (nodes.length === 0) return NO_ARGUMENTS;
  const last = nodes[nodes.length - 1];
  if (last?.kind !== "hash" || last.braces) return { list: evaluateList(m, nodes).list, keywords: null };
  const { list } = evaluateList(m, nodes.slice(0, -1));
  const keywords = evaluateTable(m, last);
  return { list, keywords: tableSize(keywords) === 0 && isPlain(keywords) ? null : keywords };
}

function isPlain({ hashDefault, defaultBlock }: Table): boolean {
  return hashDefault === NIL && defaultBlock === NIL;
}

/** `source` is what the last splat spread. */
export function evaluateList(m: Machine, nodes: readonly syntax.Argument[]): { list: List; source: Value | null } {
  if (nodes.length <= MAX_ITEMS && nodes.every(isSingleValue)) {
    return { list: nodes.length === 0 ? EMPTY_LIST : exactList(nodes.map((node) => evaluate(m, node))), source: null };
  }
  let list = EMPTY_LIST;
  let plain: Value[] = [];
  let source: Value | null = null;
  for (const node of nodes) {
    if (node.kind !== "splat" && (node.kind !== "hash" || node.braces)) {
      const value = evaluate(m, node);
      plain.push(plain.length < MAX_ITEMS ? value : forgotten(m, value));
      continue;
    }
    list = concatenated(list, exactList(plain));
    plain = [];
    if (node.kind === "hash") list = withKeywordHash(m, list, evaluateTable(m, node));
    else list = concatenated(list, spread(m, (source = evaluate(m, node.value)), "to_a"));
  }
  return { list: concatenated(list, exactList(plain)), source };
}

function isSingleValue(node: syntax.Argument): node is syntax.Node {
  return node.kind !== "splat" && (node.kind !== "hash" || node.braces);
}

/** Keywords that nothing takes as such become one last, new hash; no keywords become nothing. */
export function withKeywordHash(m: Machine, list: List, keywords: Table | null): List {
  if (!keywords || tableSize(keywords) === 0) return list;
  const hash = newHash(m, keywords, { role: "keywords" });
  return keywords.entries.some((entry) => entry.sure) ? appended(list, hash) : concatenated(list, looseList(hash));
}
