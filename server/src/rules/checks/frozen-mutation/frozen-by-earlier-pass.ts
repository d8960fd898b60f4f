// A walk that changes each entry's object and then freezes it fails on the second entry that has the same object.

import { isCommandName, isNamedLike, mayBeReaderName } from "../../../conventions";
import { addsElement, changesReceiver, makesNewObject, readsPart } from "../../../models/method-facts";
import { encloses } from "../../../syntax/spans";
import type { Argument, Block, Call, Node, Sequence, Variable } from "../../../syntax/tree";
import { receiverOf } from "../../facts/changes";
import { callAt, holdsAny, isLoopOrBlock, placementOf } from "../../facts/placement";
import { relatedLocations } from "../../facts/related-locations";
import { isSameCode, isVariable } from "../../facts/written";
import type { Evidence, RuleReport } from "../../rule";

export function* changesFrozenByEarlierPass(evidence: Evidence): Iterable<RuleReport> {
  const placement = placementOf(evidence);
  for (const freeze of evidence.interpretation.program.calls) {
    const frozen = freeze.name === "freeze" ? freeze.receiver : null;
    const [body, block, walk] = frozen ? placement.ancestorsOf(freeze) : [];
    if (!frozen || body?.kind !== "sequence" || block?.kind !== "block" || walk?.kind !== "call") continue;
    const collection = walk.receiver;
    if (!isVariable(collection) || !isNamedLike("repeatsBlock", walk.name.replace("reverse_", ""))) continue;
    const depth = depthBelowEntry(evidence, frozen, block);
    const change = depth === null ? undefined : changeBefore(freeze, frozen, body);
    if (!change || holdsAny(block, (it) => it.kind === "call" && it.name === "frozen?")) continue;
    // Where the objects are known, the change itself is seen to fail.
    if (evidence.mutations.some((it) => it.frozen === "yes" && encloses(block, it.at))) continue;
    const repeated = repeatedInto(evidence, collection, depth === 0);
    if (!repeated) continue;
    yield {
      severity: "information",
      span: change,
      message: `Several entries of ${evidence.quote(collection)} may have one object as ${evidence.quote(frozen)}. An earlier pass has then frozen it, and this may raise FrozenError.`,
      related: relatedLocations(
        change,
        [repeated, "Each pass of this loop stores the same object"],
        [freeze, "It is frozen here"],
      ),
      fixes: [],
    };
  }
}

/** 0 for the block's own element, 1 for `element.part`, and null for what does not come from the element. */
function depthBelowEntry(evidence: Evidence, node: Node, block: Block, names = 0): number | null {
  if (node.kind === "call") {
    const isRead =
      node.args.length === 0 ? mayBeReaderName(node.name) && !makesNewObject(node.name) : readsPart(node.name);
    return isRead && node.receiver && depthBelowEntry(evidence, node.receiver, block, names) !== null ? 1 : null;
  }
  if (node.kind !== "local" || node.local.scope !== block.scope || names > 1) return null;
  if (node.local.role === "parameter") return 0;
  const [source] = evidence.flows.sourcesOf(node.local);
  return source && source.value.kind !== "splat" ? depthBelowEntry(evidence, source.value, block, names + 1) : null;
}

/** A call on the same object that stands as a statement, and so is made for what it does. */
function changeBefore(freeze: Call, frozen: Node, body: Sequence): Node | undefined {
  return body.statements
    .filter(({ end }) => end <= freeze.start)
    .map((it) => (it.kind === "if" ? (it.whenTrue ?? it.whenFalse ?? it) : it))
    .find((it) => {
      const call = callAt(it);
      if (!call?.receiver || !isSameCode(call.receiver, frozen)) return false;
      return call.kind === "callTarget" || changesReceiver(call.name) || isCommandName(call.name);
    });
}

/** The read of a local that a loop puts, pass after pass, into the collection or into each new entry of it. */
function repeatedInto(evidence: Evidence, collection: Variable, isEntryItself: boolean): Node | undefined {
  const placement = placementOf(evidence);
  const { calls } = evidence.interpretation.program;
  const stores = [...calls.filter(({ name }) => addsElement(name)), ...evidence.flows.assignments];
  for (const store of stores) {
    const receiver = receiverOf(store);
    const entry = store.kind === "assign" ? store.value : store.args.at(-1);
    if (!receiver || !entry || entry.kind === "splat" || !isSameCode(receiver, collection)) continue;
    const loop = placement.ancestorsOf(store).find(isLoopOrBlock);
    if (!loop) continue;
    const isSteady = (it: Argument): it is Node =>
      it.kind === "local" && it.local.writes.every((write) => !encloses(loop, write)) && it.local.role === "variable";
    const found = isEntryItself ? [entry].find(isSteady) : partsGivenTo(evidence, entry).find(isSteady);
    if (found) return found;
  }
  return undefined;
}

/** What a new entry is made from, and what is handed to it under its name. */
function partsGivenTo(evidence: Evidence, entry: Node): readonly Argument[] {
  if (entry.kind === "array") return entry.elements;
  if (entry.kind === "hash") return entry.entries.map(({ value }) => value);
  if (entry.kind === "call") return entry.args.flatMap((it) => (it.kind === "hash" ? partsGivenTo(evidence, it) : it));
  if (entry.kind !== "local") return [];
  const made = evidence.flows
    .sourcesOf(entry.local)
    .flatMap(({ value }) => (value.kind === "splat" || value.kind === "local" ? [] : partsGivenTo(evidence, value)));
  const handed = entry.local.reads.flatMap((read) => {
    const parent = placementOf(evidence).parentOf(read);
    if (!parent || receiverOf(parent) !== read) return [];
    return parent.kind === "assign" ? [parent.value] : parent.kind === "call" ? parent.args : [];
  });
  return [...made, ...handed];
}
