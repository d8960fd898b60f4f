// `while`, `until` and `for` make no scope, so the closures of all their passes capture the same variables.

import { keepsItsBlock } from "../../conventions";
import { blockOf } from "../../interpreter/state/block";
import { hasTrait, storesArgument } from "../../models/method-facts";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Block, Call, For, Local, Span, While } from "../../syntax/tree";
import { isMemo } from "../facts/memo";
import { holdsAny, placementOf, type Placement } from "../facts/placement";
import { contextOf } from "../facts/value-context";
import { isFlag } from "../facts/written";
import type { Fix, Severity } from "../finding";
import { canMoveIntoBlock } from "../fixes/blocks";
import { insertion } from "../fixes/edits";
import type { Evidence, Rule, RuleReport } from "../rule";

export const sharedLoopVariable: Rule = {
  name: "shared-loop-variable",
  *check(evidence) {
    const placement = placementOf(evidence);
    for (const block of evidence.flows.blocks) {
      if (!block.scope.captures.some((local) => local.writtenInLoop)) continue;
      const ancestors = placement.ancestorsOf(block);
      const [maker] = ancestors;
      const loop = ancestors.find((outer) => outer.kind === "while" || outer.kind === "for");
      if (!maker || !loop || !encloses(loop.body, block) || placement.isFollowedByExit(maker)) continue;
      const severity = outlivesPass(placement, loop, maker, evidence.once(storedBlocks).has(block));
      if (!severity) continue;
      const shared = block.scope.captures.filter((local) => changesEachPass(placement, loop, block, local));
      if (shared.length > 0) yield report(evidence, { block, maker, loop, shared }, severity);
    }
  },
};

interface Capture {
  readonly block: Block;
  /** The call or lambda that the block belongs to. */
  readonly maker: Part;
  readonly loop: While | For;
  readonly shared: readonly Local[];
}

/** A variable that the closure assigns too, or a flag, is shared in order to communicate. */
function changesEachPass(placement: Placement, loop: While | For, block: Block, local: Local): boolean {
  if (!encloses(local.scope, loop) || block.scope.assignsCaptures.includes(local)) return false;
  const writes = local.writes.filter((write) => encloses(loop, write));
  const setsFlag = (write: Span): boolean =>
    holdsAny(
      loop,
      (part) =>
        (part.kind === "assign" && part.target.start === write.start && isFlag(part.value)) ||
        (isMemo(part) && part.target.start === write.start),
    );
  // `task = -> { task.call }` refers to itself.
  const holdsClosure = placement
    .ancestorsOf(block)
    .some((outer) => outer.kind === "assign" && outer.target.kind === "local" && outer.target.local === local);
  return !holdsClosure && !writes.every(setsFlag);
}

/** The blocks whose Procs were put in a collection or an instance variable. */
function storedBlocks({ mutations }: Evidence): Set<Block> {
  const blocks = new Set<Block>();
  for (const { args, loop } of mutations) {
    for (const object of loop ? args.flatMap((arg) => arg.objects) : []) {
      const code = blockOf(object);
      if (code?.kind === "closure") blocks.add(code.node);
    }
  }
  return blocks;
}

function outlivesPass(placement: Placement, loop: While | For, maker: Part, isStored: boolean): Severity | null {
  const call = maker.kind === "call" ? maker : null;
  if (call && startsThread(call)) return isAwaited(placement, loop, call) ? null : "warning";
  if (isStored || (call && hasTrait(call.name, "definesMethod"))) return "warning";
  if (call && keepsItsBlock(call.name)) return "information";
  const isValue = !call || hasTrait(call.name, "makesProc") || isMadeBy(call, ["Proc", "Fiber", "Enumerator"]);
  return isValue && isPutAway(placement, maker) ? "warning" : null;
}

function startsThread(call: Call): boolean {
  return isMadeBy(call, ["Thread"]);
}

function isMadeBy({ receiver, name }: Call, classes: readonly string[]): boolean {
  return receiver?.kind === "constant" && classes.includes(receiver.name) && hasTrait(name, "startsThread");
}

function isAwaited(placement: Placement, loop: While | For, thread: Call): boolean {
  const waits = (part: Part): boolean => part.kind === "call" && hasTrait(part.name, "awaitsThread");
  const use = contextOf(placement, thread);
  if (use.kind === "receiver") return waits(use.call);
  const holder = use.kind === "assigned" && use.assignment.target.kind === "local" ? use.assignment.target.local : null;
  return holdsAny(
    loop.body,
    (part) => waits(part) && part.kind === "call" && part.receiver?.kind === "local" && part.receiver.local === holder,
  );
}

/** It goes into a collection, perhaps inside a literal or a new object. */
function isPutAway(placement: Placement, value: Part): boolean {
  const parent = placement.parentOf(value);
  if (parent?.kind === "assign") return parent.target.kind === "callTarget";
  if (parent?.kind === "operatorAssign") return parent.operator === "+";
  if (parent?.kind === "array" || parent?.kind === "hash") return isPutAway(placement, parent);
  if (parent?.kind !== "call" || parent.receiver === value) return false;
  return storesArgument(parent.name) || (parent.name === "new" && isPutAway(placement, parent));
}

function report(evidence: Evidence, capture: Capture, severity: Severity): RuleReport {
  const { block, maker, loop, shared } = capture;
  const names = shared.map(({ name }) => `\`${name}\``).join(" and ");
  const what = maker.kind === "call" && startsThread(maker) ? "thread" : "block";
  const message = `Every pass of the loop shares ${names}, so a ${what} that runs later sees what a later pass assigned.`;
  const related = shared.flatMap(({ name, writes, reads }) => {
    const write = writes.find((it) => encloses(loop, it));
    const read = reads.find((it) => encloses(block, it));
    return [
      ...(write ? [{ span: write, message: `Each pass assigns \`${name}\` here` }] : []),
      ...(read ? [{ span: read, message: `The ${what} reads it here` }] : []),
    ];
  });
  const span = maker.kind === "call" ? { start: maker.start, end: maker.nameSpan.end } : maker;
  return { severity, span, message, related, fixes: ownVariablesFix(evidence, capture) };
}

/** A block parameter is a new variable for each call, and hides the shared one. */
function ownVariablesFix(evidence: Evidence, { block, maker, loop, shared }: Capture): Fix[] {
  // A closure that is made between two assignments of one pass may be meant to see the second.
  const isAssignedAround = ({ writes }: Local): boolean =>
    writes.some((it) => encloses(loop, it) && it.start < maker.start) &&
    writes.some((it) => encloses(loop, it) && it.start > maker.start);
  // One that is read after the loop, as a total is, may be meant to be seen as it ends up.
  const isTotal = ({ reads }: Local): boolean => reads.some(({ start }) => start >= loop.end);
  if (shared.some(isAssignedAround) || (shared.length > 1 && shared.some(isTotal))) return [];
  const title = "Give each pass its own variable";
  const names = shared.map(({ name }) => name).join(", ");
  const opener = /^(\{|do\b)(?!\s*\|)/.exec(evidence.source(block));
  if (
    maker.kind === "call" &&
    startsThread(maker) &&
    opener &&
    block.parameters.required.length === 0 &&
    !/\S/.test(evidence.source({ start: maker.nameSpan.end, end: block.start }))
  ) {
    const edits = [
      insertion(maker.nameSpan.end, `(${names})`),
      insertion(block.start + opener[0].length, ` |${names}|`),
    ];
    return [{ title, certain: false, edits }];
  }
  if (!canMoveIntoBlock(maker)) return [];
  const given = shared.length === 1 ? names : `[${names}]`;
  const edits = [insertion(maker.start, `${given}.then { |${names}| `), insertion(maker.end, " }")];
  return [{ title, certain: false, edits }];
}
