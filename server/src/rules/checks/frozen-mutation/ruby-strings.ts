// Ruby hands out some strings frozen: `nil.to_s`, `true.to_s`, the name of a symbol or class, and the keys of a hash.
// Where the receiver's class is not known, the way in which the string was got is still a sign of one.

import { isNamedLike } from "../../../conventions";
import type { Mutation } from "../../../interpreter/state/events";
import { factsOf } from "../../../models/method-facts";
import type { Node, Span } from "../../../syntax/tree";
import { guardsOf, mentions } from "../../facts/guards";
import { handlerOf } from "../../facts/handlers";
import { placementOf } from "../../facts/placement";
import { relatedLocations } from "../../facts/related-locations";
import type { Severity } from "../../finding";
import { copyOf } from "../../fixes/copy";
import { isPutToUse } from "../../fixes/copyable";
import type { Evidence, RuleReport } from "../../rule";

interface Suspicion {
  readonly severity: Severity;
  /** Completes "`x` may be …". */
  readonly what: string;
  readonly at: Span;
}

export function* changesToRubyStrings(evidence: Evidence): Iterable<RuleReport> {
  const seen = new Set<Span>();
  for (const mutation of evidence.mutations) {
    const { at, presumed, target, name } = mutation;
    const receiver = presumed && at.kind === "call" && at.name === name ? at.receiver : null;
    if (!receiver || seen.has(at) || !changesString(mutation)) continue;
    const { provenance } = target;
    const assignment = receiver.kind === "local" && provenance?.kind === "local" ? provenance.at : null;
    const source = assignment?.kind === "assign" && assignment.target.kind === "local" ? assignment.value : receiver;
    const suspicion = branchesOf(source)
      .map((it) => frozenResult(it) ?? frozenKey(evidence, it, mutation))
      .find((it) => it !== null);
    if (!suspicion || seen.has(suspicion.at)) continue;
    seen.add(at).add(suspicion.at);
    // A test of the string, such as `frozen?` or `empty?`, may keep the frozen one away.
    if (guardsOf(evidence, at).some((it) => mentions(it, receiver) || isTestOf(it, source))) continue;
    if (handlerOf(evidence, at, [mutation], "FrozenError")?.kind === "assertion") continue;
    const isCopied = source !== receiver && receiver.kind === "local" && isPutToUse(evidence, receiver.local, mutation);
    yield {
      severity: suspicion.severity,
      span: at,
      cause: mutation,
      message: `${evidence.quote(receiver)} may be ${suspicion.what}, and then this raises FrozenError.`,
      related: relatedLocations(at, [suspicion.at, "The frozen string comes from here"]),
      fixes: isCopied && source.kind === "call" ? copyOf(evidence, source) : [],
    };
  }
}

function branchesOf(node: Node | null): Node[] {
  if (node?.kind === "sequence") return branchesOf(node.statements.at(-1) ?? null);
  return node?.kind === "if" ? [...branchesOf(node.whenTrue), ...branchesOf(node.whenFalse)] : node ? [node] : [];
}

function isTestOf(guard: Node, source: Node): boolean {
  return source.kind === "call" && source.receiver !== null && mentions(guard, source.receiver);
}

/** A String's `delete` makes a new one. */
function changesString({ name, change }: Mutation): boolean {
  return change === "rewrites" || change === "adds" || name === "slice!";
}

function frozenResult(source: Node): Suspicion | null {
  const from = source.kind === "call" && source.args.length === 0 && !source.safe ? source.receiver : null;
  if (source.kind !== "call" || from?.kind !== "call") return null;
  if (source.name === "name" && ["class", "to_sym", "intern"].includes(from.name)) {
    const what = `the name of a ${from.name === "class" ? "class" : "symbol"}, which Ruby hands out frozen`;
    return { severity: "warning", what, at: source };
  }
  if (source.name !== "to_s") return null;
  if (from.name.endsWith("?"))
    return { severity: "warning", what: "`true.to_s` or `false.to_s`, which are frozen", at: source };
  // Whoever converts what a look-up gave is usually allowing for nil.
  const mayBeNil =
    from.safe || from.name === "presence" || (factsOf(from.name)?.returns === "part" && from.name !== "fetch");
  return mayBeNil ? { severity: "information", what: "`nil.to_s`, which is frozen", at: source } : null;
}

/** `headers.each_key { |name| name.downcase! }`, and both parameters of a walk over `ENV`. */
function frozenKey(evidence: Evidence, read: Node, { name, change }: Mutation): Suspicion | null {
  const isText = read.kind === "call" && read.name === "to_s";
  const source = isText ? read.receiver : read;
  if (source?.kind !== "local" || source.local.writes.length > 1) return null;
  // `map!` and `replace` suit a key that is an array, and only strings are frozen for being keys.
  const suitsArray = factsOf(name)?.yields === "parts" || factsOf(name)?.ambiguous === true || name === "flatten!";
  if (!isText && (change !== "rewrites" || suitsArray)) return null;
  const placement = placementOf(evidence);
  const block = placement.blockOf(source.local.scope);
  const walk = block && placement.parentOf(block);
  const [first] = block?.parameters.required ?? [];
  if (walk?.kind !== "call" || source.local.role !== "parameter" || first?.kind !== "local") return null;
  const { receiver } = walk;
  const at = { start: walk.start, end: walk.nameSpan.end };
  if (receiver?.kind === "constant" && receiver.name === "ENV")
    return { severity: "warning", what: "a string of `ENV`, which Ruby hands out frozen", at };
  const isOfHash =
    receiver?.kind === "local" && isNamedLike("hash", receiver.local.name) && block?.parameters.required.length === 2;
  const isOfKeys =
    isOfHash ||
    walk.name === "each_key" ||
    walk.name === "each_pair" ||
    (receiver?.kind === "call" && receiver.name === "keys");
  return isOfKeys && first.local === source.local
    ? { severity: "information", what: "a string key, which a hash keeps frozen", at }
    : null;
}
