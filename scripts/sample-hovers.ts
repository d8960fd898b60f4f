// Prints what the language server says of a seeded sample of an application's variables and constants, each under its
// line of code, to be read against the source: `npx tsx scripts/sample-hovers.ts FOLDER [SEED] [COUNT] [PATH-PATTERN]`.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Hover, MarkupContent } from "vscode-languageserver";
import { forEachChild, type Part } from "../server/src/syntax/children";
import { Lines } from "../server/src/syntax/lines";
import type { Program, Span } from "../server/src/syntax/tree";
import { loadParser } from "../server/src/workspace/load-parser";
import { at } from "../test/lsp/editor";
import { ProjectEditor } from "../test/lsp/project-editor";

const VARIABLES = new Set(["local", "instanceVariable", "classVariable", "global", "constant"]);

interface Occurrence extends Span {
  readonly file: string;
  /** The sample is the occurrences whose lots are lowest. */
  readonly lot: string;
}

/** A longer line was written by a program, and one such file can hold a tenth of an application's variables. */
const LONGEST_LINE = 400;

/** Those that are read or assigned, and not the parameters in a method's heading. */
function variablesIn({ body, text }: Program): Span[] {
  const found: Span[] = [];
  const lines = new Lines(text);
  const visit = (part: Part): void => {
    const named = "target" in part ? part.target : part;
    if (VARIABLES.has(named.kind)) found.push(named);
    forEachChild(part, visit);
  };
  visit(body);
  return found.filter(({ start }) => lines.textOf(lines.lineOf(start)).length <= LONGEST_LINE);
}

async function sampleOf(folder: string, seed: string, count: number, pattern: RegExp): Promise<Occurrence[]> {
  const parser = await loadParser();
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files
    .filter((file) => /\.(rb|erb)$/.test(file) && pattern.test(file))
    .flatMap((file) =>
      variablesIn(parser.for(file).parse(readFileSync(path.join(folder, file), "utf8"))).map(({ start, end }) => {
        const lot = createHash("md5").update(`${seed} ${file} ${end}`).digest("hex");
        return { file, start, end, lot };
      }),
    )
    .sort((a, b) => (a.lot < b.lot ? -1 : 1))
    .slice(0, count)
    .sort((a, b) => a.file.localeCompare(b.file, "en") || a.start - b.start);
}

function plainText(hover: Hover): string {
  return (hover.contents as MarkupContent).value
    .replaceAll(/\[Show in heap diagram\]\(.*?\)/g, "")
    .replaceAll(/\[([^[\]]*)\]\((?:file|command):.*?\)/g, "$1")
    .replaceAll(/\\(?=[\W_])|\*\*/g, "")
    .trim()
    .replaceAll(/\s*\n\s*/g, "\n    ");
}

async function main([given = ".", seed = "1", count = "100", pattern = ""]: string[]): Promise<void> {
  const folder = path.resolve(given);
  const sample = await sampleOf(folder, seed, Number(count), new RegExp(pattern));
  const editor = await new ProjectEditor().startIn(folder);
  try {
    await editor.indexed();
    let shown = 0;
    for (const { file, start, end } of sample) {
      const text = readFileSync(path.join(folder, file), "utf8");
      const lines = new Lines(text);
      const { line, column } = lines.placeOf(end - 1);
      const uri = editor.openFile(folder, file);
      const hover = (await editor.request("textDocument/hover", uri, {
        position: at(line - 1, column - 1),
      })) as Hover | null;
      editor.close(uri);
      if (hover) shown++;
      console.log(`${file}:${line} ‹${text.slice(start, end)}› ${lines.textOf(line).trim()}`);
      if (hover) console.log(`    ${plainText(hover)}`);
    }
    console.log(`${shown} of ${sample.length} have a hover.`);
  } finally {
    editor.stop();
  }
}

void main(process.argv.slice(2));
