// Work that is thrown away: a copy that nobody takes, or a change to an object that nobody else can reach.

import type { Called } from "../interpreter/events";
import { classOf } from "../interpreter/ruby-module";
import type { Call, Node } from "../syntax/tree";
import { changedTemporaries } from "./changed-temporary";
import { blockMayAct, fitsCoreMethod, inPlaceTwin, makesCopy } from "./copying-methods";
import { droppedAccumulator } from "./dropped-accumulator";
import { insertion } from "./edits";
import type { Fix, Severity } from "./finding";
import { placementOf } from "./placement";
import { useOf } from "./result-use";
import type { Evidence, Report, Rule } from "./rule";
import { visitsOf } from "./visits";

export const discardedResult: Rule = {
  name: "discarded-result",
  *check(evidence) {
    const { program } = evidence.interpretation;
    if (program.errors.length > 0) return;
    for (const call of program.calls) {
      const report =
        call.name === "inject" || call.name === "reduce"
          ? droppedAccumulator(evidence, call)
          : droppedCopy(evidence, call);
      if (report) yield report;
    }
    yield* changedTemporaries(evidence);
  },
};

function droppedCopy(evidence: Evidence, call: Call): Report | null {
  const { receiver, name } = call;
  if (!receiver || !makesCopy(name, true)) return null;
  const placement = placementOf(evidence);
  const use = useOf(placement, call);
  const visits = visitsOf(evidence).at(call);
  const callers = use.kind === "returned" ? visitsOf(evidence).callsOf(use.def) : [];
  const isIgnored = (caller: Called): boolean => useOf(placement, caller.invocation.node as Call).kind === "discarded";
  const isDroppedByCallers =
    evidence.interpretation.isScript &&
    inPlaceTwin(name, false) !== null &&
    callers.length > 0 &&
    callers.every(isIgnored);
  if ((use.kind !== "discarded" && !isDroppedByCallers) || visits.length === 0) return null;
  // `gets.chomp` waits for a line.
  if (blockMayAct(call) || isRead(receiver) || !visits.every((visit) => isCopying(evidence, call, visit))) return null;
  // First in a body with a `rescue`, the point may be whether it raises.
  const guard = placement.ancestorsOf(call).find((outer) => outer.kind !== "sequence");
  const body = guard?.kind === "begin" && guard.rescues.length > 0 ? guard.body : null;
  if (body === call || (body?.kind === "sequence" && body.statements[0] === call)) return null;
  const severity = use.kind === "returned" ? "information" : certaintyOf(call, visits);
  const who = use.kind === "returned" ? `no caller of \`${use.def.name}\` takes it` : "nothing takes it";
  const message = `\`${name}\` gives a new value and ${who}, so ${evidence.quote(receiver)} stays as it was.`;
  const related = callers.slice(0, 1).map(({ at }) => ({ span: at, message: "This call ignores the result" }));
  return { severity, span: call, message, related, fixes: keepResultFixes(evidence, call, receiver, visits) };
}

function isRead(node: Node): boolean {
  return (
    node.kind === "call" && (/^(gets|read\w*)$/.test(node.name) || (node.receiver !== null && isRead(node.receiver)))
  );
}

function isCopying(
  evidence: Evidence,
  call: Call,
  { method, invocation: { name, receiver, implicit } }: Called,
): boolean {
  const shape = receiver.objects[0]?.shape;
  if (method.kind === "core") {
    if (
      method.model.mutates ||
      shape === "module" ||
      (shape === "instance" && !/^(map|select|reject|sort|sort_by)$/.test(name))
    )
      return false;
    return name === "delete" ? shape === "string" : !(name === "merge" && shape === "set");
  }
  const isNamespace = receiver.objects.some(
    ({ origin }) => origin.kind === "constant" && /[a-z]|^(IO|GC)$/.test(origin.name),
  );
  const isOwnName = evidence.interpretation.program.definitions.some((def) => def.name === name);
  return (
    method.kind === "unseen" &&
    !implicit &&
    (shape ?? "unknown") === "unknown" &&
    !isNamespace &&
    !isOwnName &&
    makesCopy(name, false) &&
    fitsCoreMethod(call)
  );
}

/** `Set#merge` works in place, and a query or an IO has a `select` of its own. */
function certaintyOf({ name, args, block }: Call, visits: readonly Called[]): Severity {
  if (visits.some(({ method }) => method.kind === "core")) return "warning";
  if (name === "merge") return args[0]?.kind === "hash" ? "warning" : "hint";
  if (/^(select|filter|reject|map|collect)$/.test(name)) return block ? "warning" : "hint";
  return /^(except|split|keys|values|lines|chars|rotate|reverse|compact|flatten)$/.test(name)
    ? "information"
    : "warning";
}

function keepResultFixes(evidence: Evidence, call: Call, receiver: Node, visits: readonly Called[]): Fix[] {
  const receivers = visits.flatMap(({ invocation }) => invocation.receiver.objects);
  const twin = inPlaceTwin(
    call.name,
    receivers.every(({ shape }) => shape === "string"),
  );
  let root = receiver;
  while (root.kind === "call" && root.receiver && makesCopy(root.name, true)) root = root.receiver;
  const hasTwin = visits.every(({ method, invocation }) => {
    const [object] = invocation.receiver.objects;
    return (
      method.kind !== "core" ||
      (object && !object.fixed && classOf(object)?.lookUp(twin ?? "", false)[0]?.kind === "core")
    );
  });
  const fixes: Fix[] = [];
  if (twin && hasTwin && root === receiver) {
    fixes.push({
      title: `Change it in place, with \`${twin}\``,
      certain: false,
      edits: [insertion(call.nameSpan.end, "!")],
    });
  }
  const isAssignable =
    /^(local|instanceVariable|classVariable|global)$/.test(root.kind) || (root.kind === "call" && root.name === "[]");
  if (isAssignable && root.start === call.start) {
    const edits = [insertion(call.start, `${evidence.source(root)} = `)];
    fixes.push({ title: `Assign the result to ${evidence.quote(root)}`, certain: false, edits });
  }
  return fixes;
}
