// Turns one program into a project, by moving each top-level definition to a file of its own. Every line keeps its
// number, so what is claimed of the files can be held against a run of the original.

import type { Finding } from "../../server/src/rules/finding";
import { Lines } from "../../server/src/syntax/lines";
import type { RubyParser } from "../../server/src/syntax/parser";
import type { Node, Program } from "../../server/src/syntax/tree";
import type { Explanation } from "../../server/src/views/view-data";
import { loadParser } from "../../server/src/workspace/load-parser";
import { cases } from "../rules/cases";
import type { Explain } from "../truth/trace-check";
import { projectIn } from "./harness";

export const LINKAGES = ["required", "autoloaded"] as const;
export type Linkage = (typeof LINKAGES)[number];

function split(parser: RubyParser, source: string, linkage: Linkage): Record<string, string> {
  const program = parser.parseAt(source, 0);
  const lines = new Lines(source);
  const main = source.split("\n");
  const files: Record<string, string> = {};
  const magic = main.map((line) => (/^# (frozen_string_literal|shareable_constant_value):/.test(line) ? line : ""));
  const statements = program.body.statements;
  const moved = new Map<string, string[]>();
  for (const [index, statement] of statements.entries()) {
    const [first, last] = [lines.lineOf(statement.start), lines.lineOf(statement.end)];
    const name = movableName(program, statement);
    const [before, after] = [statements[index - 1], statements[index + 1]];
    const isAlone = (!before || lines.lineOf(before.end) < first) && (!after || lines.lineOf(after.start) > last);
    if (name === null || !isAlone) continue;
    // An autoloader wants a class in one file, whereas `require` can bring each part in at its own moment.
    const stem = name.replace(/\W/g, "_").toLowerCase() + (linkage === "required" ? `_${first}` : "");
    const text = moved.get(stem) ?? [...magic];
    moved.set(stem, text);
    for (let line = first; line <= last; line++) [text[line - 1], main[line - 1]] = [main[line - 1], ""];
    if (linkage === "required") main[first - 1] = `require_relative "lib/${stem}"`;
  }
  for (const [stem, text] of moved) files[`lib/${stem}.rb`] = text.join("\n");
  return { ...files, "main.rb": main.join("\n") };
}

function movableName(program: Program, statement: Node): string | null {
  const text = program.text.slice(statement.start, statement.end);
  const usesLocals = program.scope.locals.some(({ reads, writes }) =>
    [...reads, ...writes].some(({ start }) => statement.start <= start && start < statement.end),
  );
  if (usesLocals || /<<[-~]?["']?[A-Z]|\brefine\b/.test(text)) return null;
  if (statement.kind === "class" || statement.kind === "module") return statement.path.name;
  if (statement.kind === "def") return statement.singleton ? null : statement.name;
  return statement.kind === "assign" && statement.target.kind === "constant" ? statement.target.name : null;
}

/** What is claimed in all the files together. */
export async function loadSplitExplain(linkage: Linkage): Promise<Explain> {
  const parser = await loadParser();
  return (source) => {
    const files = split(parser, source, linkage);
    const project = projectIn(parser, files);
    const explanations = Object.keys(files).map((name): Explanation => {
      const analysis = project.analysisOf(name);
      const explanation = analysis.explain();
      const fault = analysis.problems().find(({ kind }) => kind === "internal");
      if (fault) throw new Error(`The analysis of ${name} failed: ${fault.message}`);
      const isOriginal = ({ line }: { line: number }) => !analysis.lines.textOf(line).startsWith("require_relative");
      return { ...explanation, statements: explanation.statements.filter(isOriginal) };
    });
    return {
      statements: explanations.flatMap(({ statements }) => statements),
      comparisons: explanations.flatMap(({ comparisons }) => comparisons),
    };
  };
}

/** The findings of all the files, each with the lines of its own and its related places. Null if nothing could be moved. */
export async function splitFindings(source: string, linkage: Linkage) {
  const parser = await loadParser();
  const files = split(parser, source, linkage);
  const project = projectIn(parser, files);
  if (Object.keys(files).length === 1) return null;
  return Object.keys(files).flatMap((name) => {
    const check = project.checkOf(name);
    const linesOf = ({ span, related }: Finding) => [
      check.lines.lineOf(span.start),
      ...related.map((it) => it.elsewhere?.line ?? check.lines.lineOf(it.span.start)),
    ];
    return check.findings().map((finding) => ({ ...finding, name, lines: linesOf(finding) }));
  });
}

/** Of the faulty cases that can be split. */
export async function splitFaults(linkage: Linkage): Promise<{ missed: string[]; total: number }> {
  const missed = [];
  let total = 0;
  for (const { name, source } of cases("bug")) {
    const findings = await splitFindings(source, linkage);
    const marked = source.split("\n").findIndex((line) => line.endsWith("# BUG")) + 1;
    if (findings) total++;
    if (findings?.some(({ severity, lines }) => severity !== "hint" && lines.includes(marked)) === false)
      missed.push(name);
  }
  return { missed, total };
}
