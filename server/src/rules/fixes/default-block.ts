// The repair of a shared default: a default block, which makes and stores a new object for each missing key.

import type { Called } from "../../interpreter/state/events";
import type { Argument, Call, Node } from "../../syntax/tree";
import type { Fix } from "../finding";
import type { Evidence } from "../rule";

/** Not certain, because afterwards merely reading a missing key stores it. */
export function defaultBlockFix(evidence: Evidence, setting: Called): Fix[] {
  const { node } = setting.invocation;
  const { at } = setting;
  const title = "Give each key its own object, with a default block";
  if (node?.kind === "call" && isHashNew(node)) {
    const span = { start: node.nameSpan.end, end: node.end };
    const block = defaultBlock(evidence, node.args[0]);
    return block === null ? [] : [{ title, certain: false, edits: [{ span, text: ` ${block}` }] }];
  }
  const block = node?.kind === "callTarget" && at.kind === "assign" ? defaultBlock(evidence, at.value) : null;
  if (!node || block === null) return [];
  const span = { start: node.nameSpan.start, end: at.end };
  return [{ title, certain: false, edits: [{ span, text: `default_proc = proc ${block}` }] }];
}

function isHashNew(node: Call): boolean {
  return node.name === "new" && node.receiver?.kind === "constant" && node.args.length === 1 && node.block === null;
}

function defaultBlock(evidence: Evidence, value: Argument | undefined, depth = 0): string | null {
  if (!value || value.kind === "splat" || evidence.source(value).startsWith("<<")) return null;
  const source = evidence.source(value);
  const [hash, key] = ["hash", "key"].map((name) => unusedName(depth === 0 ? name : `inner_${name}`, source));
  return `{ |${hash ?? ""}, ${key ?? ""}| ${hash ?? ""}[${key ?? ""}] = ${newObject(evidence, value, depth)} }`;
}

/** Code that gives a new object like `value` each time it runs. */
export function newObject(evidence: Evidence, value: Node, depth = 0): string {
  const source = evidence.source(value);
  if (value.kind === "call" && isHashNew(value) && evidence.source(value.receiver ?? value) === "Hash") {
    const [inner] = value.args;
    const isMutable = inner && ["array", "hash", "string", "call"].includes(inner.kind);
    const block = isMutable ? defaultBlock(evidence, inner, depth + 1) : null;
    if (block !== null) return `Hash.new ${block}`;
  }
  if (value.kind === "array" || value.kind === "string") return source;
  if (value.kind === "hash") return value.braces ? source : `{ ${source} }`;
  if (value.kind === "call" && ["new", "dup", "clone", "+@", "*", "+"].includes(value.name)) return source;
  if (value.kind === "call" && value.name === "[]" && source.startsWith("Set[")) return source;
  return /^[\w@$:.]+$/.test(source) ? `${source}.dup` : `(${source}).dup`;
}

function unusedName(name: string, source: string): string {
  return new RegExp(`\\b${name}\\b`).test(source) ? unusedName(`${name}_`, source) : name;
}
