// Prints the figures of docs/performance.md: all sections, or those named as arguments. Measures the build in dist/.
// `--code FOLDER` gives check, recheck and rubocop other code than the standard library.

import { statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { againstRubocop, checkSpeed } from "./bench/check";
import { rubyFilesIn } from "./bench/corpus";
import { editLatency } from "./bench/edit";
import type { Figure } from "./bench/figure";
import { indexing } from "./bench/indexing";
import { memoryOverEdits } from "./bench/memory";
import { recheckSpeed } from "./bench/recheck";
import { scaling } from "./bench/scaling";
import { rubyLspStart, startUp } from "./bench/start";
import { unpackStdlib } from "./unpack-stdlib";

const SECTIONS: Readonly<Record<string, { title: string; measure: (code: string) => AsyncIterable<Figure> }>> = {
  check: { title: "A first check, in bare parses of the same files", measure: checkSpeed },
  recheck: { title: "With the cache filled, as a share of the first time", measure: recheckSpeed },
  edit: { title: "From an edit to a hover that reflects it, p95, in bare parses of the file", measure: editLatency },
  index: { title: "Indexing a large folder in the server", measure: indexing },
  start: { title: "From the server's start to its first diagnostics, in runs of `node -e 0`", measure: startUp },
  scaling: { title: "Ten times the code, as a multiple of the cost", measure: scaling },
  memory: { title: "The server's memory, as a multiple of what it was before", measure: memoryOverEdits },
  rubocop: { title: "A first check, as a share of RuboCop's time", measure: againstRubocop },
  "ruby-lsp": { title: "From the start to a first hover, in runs of `node -e 0`", measure: rubyLspStart },
};

const FOR_ANY_CODE = ["check", "recheck", "rubocop"];

function rowOf({ label, ratio, target, detail }: Figure): string {
  const verdict = target === undefined ? "" : `${(ratio ?? Infinity) <= target ? "within" : "MISSES"} ${target}`;
  return `  ${label.padEnd(46)}${(ratio?.toFixed(2) ?? "").padStart(6)}  ${verdict.padEnd(13)}${detail}`;
}

/** npm runs a script in the project's root, and tells where the command was typed. */
async function folderOfCode(given: string): Promise<string> {
  const folder = path.resolve(process.env.INIT_CWD ?? ".", given);
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  if (!isFolder || (await rubyFilesIn(folder)).length === 0) throw new Error(`${folder} is no folder of Ruby files.`);
  return folder;
}

async function main(): Promise<void> {
  const { values, positionals: names } = parseArgs({ options: { code: { type: "string" } }, allowPositionals: true });
  const known = Object.keys(SECTIONS);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger) throw new Error(`There is no section "${stranger}". The sections are ${known.join(", ")}.`);
  const code = values.code === undefined ? await unpackStdlib() : await folderOfCode(values.code);
  console.log(`Node ${process.versions.node}, ${process.platform}, ${availableParallelism()} × ${cpus()[0]?.model}`);
  console.log(`Code: ${values.code ?? "Ruby 3.4's standard library"}`);
  for (const name of names.length > 0 ? names : values.code === undefined ? known : FOR_ANY_CODE) {
    console.log(`\n${SECTIONS[name].title}`);
    for await (const figure of SECTIONS[name].measure(code)) console.log(rowOf(figure));
  }
}

main().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 2;
});
