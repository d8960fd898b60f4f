// Compares our tree with what Ruby's own parser finds: each local's scope, each call's extent, each literal's value.
import { readFileSync } from "node:fs";
import path from "node:path";
import { startRuby } from "../../scripts/unpack-stdlib";
import type { Local, Node, Program, Scope, Span, StringPart } from "../../server/src/syntax/tree";
import { childrenOf } from "./walk";

/** Gives the facts that only one side has, or null if Ruby rejects the text. */
export async function loadComparison(): Promise<(program: Program) => string[] | null> {
  const ruby = await startRuby();
  ruby.eval(readFileSync(path.join(__dirname, "prism-facts.rb"), "utf8"));
  return (program) => {
    const source = `["${Buffer.from(program.text).toString("base64")}"][0].unpack1("m").force_encoding("UTF-8")`;
    const expected = JSON.parse(ruby.eval(`Facts.of(${source}).to_json`).toString()) as string[] | null;
    if (expected === null) return null;
    // Ruby 3.4.1 ends `f(&b)` before its parenthesis, and the call in `{ a: }` after the colon.
    const trimmed = (fact: string) =>
      fact.replace(/(?<= to )\d+$/, (written) => {
        let end = Number(written);
        while (/[\s):]/.test(program.text.charAt(end - 1))) end--;
        return String(end);
      });
    const ours = new Set(factsOf(program).map(trimmed));
    // Where we decline to decode a text, any value agrees.
    const theirs = new Set(
      expected.map((fact) => {
        const undecoded = fact.replace(/^(\d+ (?:string|symbol)) .*/, "$1 ?");
        return ours.has(undecoded) ? undecoded : trimmed(fact);
      }),
    );
    return [
      ...[...theirs].filter((fact) => !ours.has(fact)).map((fact) => `${fact} (only Ruby)`),
      ...[...ours].filter((fact) => !theirs.has(fact)).map((fact) => `${fact} (only ours)`),
      ...program.errors.map((error) => `${String(error.start)} error (only ours)`),
    ];
  };
}

function factsOf(program: Program): string[] {
  const facts: string[] = [];
  const add = (span: Span, ...words: (string | number | boolean)[]) => facts.push([span.start, ...words].join(" "));
  const written = (span: Span) => program.text.slice(span.start, span.end);

  function noteLocal(span: Span, local: Local, scope: Scope) {
    // Anonymous and implicit parameters have no name in the text.
    if (written(span) !== local.name || /^[*&]/.test(local.name)) return;
    const depth = depthOf(local, scope);
    const isHere = (use: Span) => use.start === span.start;
    if (local.reads.some(isHere)) add(span, "read", local.name, "up", depth);
    if (local.writes.some(isHere)) add(span, "write", local.name, "up", depth);
  }

  function note(node: Node, scope: Scope) {
    const to = `to ${String(node.end)}`;
    if (node.kind === "local") noteLocal(node, node.local, scope);
    if (node.kind === "call") add(node, "call", (node.safe ? "&." : "") + node.name, passed(node), to);
    if (node.kind === "super" && !node.implicit) add(node, "super", passed(node), to);
    if (node.kind === "string" || node.kind === "symbol") add(node, node.kind, hexOf(node.parts));
    if (node.kind === "number" && node.value !== null) {
      add(node, node.type, node.type === "float" ? bitsOf(node.value) : node.value);
    }
    if (node.kind === "array" && node.bracketed) add(node, "array", node.elements.length, to);
    if (node.kind === "hash" && written(node) !== "...") add(node, "hash", node.entries.length);
    if (node.kind === "defined" || node.kind === "if") add(node, node.kind);
    if (node.kind === "while") add(node, "while", node.bodyFirst, to);
    if (node.kind === "begin") for (const rescue of node.rescues) add(rescue, "rescue");
    if (node.kind === "def") add(node, "def", node.name, to);
    if (node.kind === "constant") add(node, "constant", node.name);
    if (["range", "and", "or", "match", "yield"].includes(node.kind)) add(node, node.kind, to);
    if (["return", "break", "next"].includes(node.kind)) add(node, "jump", to);
    if (["assign", "operatorAssign"].includes(node.kind)) add(node, "assign", to);
  }

  function visit(node: Node, outer: Scope) {
    note(node, outer);
    const scope = "scope" in node ? node.scope : outer;
    for (const local of scope === outer ? [] : scope.locals) {
      if (local.role === "blockLocal") noteLocal(local.declaration, local, scope);
    }
    const spelledOut: readonly unknown[] = node.kind === "super" && node.implicit ? node.args : [];
    for (const [key, child] of childrenOf(node)) {
      if (key === "namedCaptures" && child.kind === "local") {
        add(node, "capture", child.local.name, "up", depthOf(child.local, scope));
      } else if (!spelledOut.includes(child)) visit(child, key === "body" || key === "parameters" ? scope : outer);
    }
  }

  visit(program.body, program.scope);
  return facts;
}

function depthOf(local: Local, from: Scope | null): number {
  return from === null || from === local.scope ? 0 : 1 + depthOf(local, from.parent);
}

function passed({ args, block }: { args: readonly unknown[]; block: unknown }): string {
  return String(args.length) + (block ? "&" : "");
}

function hexOf(parts: readonly StringPart[]): string {
  if (parts.includes(null)) return "?";
  return Buffer.from(parts.map((part) => (typeof part === "string" ? part : "#{}")).join("")).toString("hex");
}

function bitsOf(value: number): string {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return bytes.toString("hex");
}
