// Prints the figures of docs/performance.md: all sections, or those named as arguments. Measures the build in dist/.

import { availableParallelism, cpus } from "node:os";
import { checkSpeed, rubocopSpeed } from "./bench/check";
import { editLatency } from "./bench/edit";
import type { Figure } from "./bench/figure";
import { indexing } from "./bench/indexing";
import { memoryOverEdits } from "./bench/memory";
import { scaling } from "./bench/scaling";
import { rubyLspStart, startUp } from "./bench/start";

const SECTIONS: Readonly<Record<string, { title: string; measure: () => AsyncIterable<Figure> }>> = {
  check: { title: "check on the standard library, in bare parses of it", measure: checkSpeed },
  edit: { title: "From an edit to a hover that reflects it, p95, in bare parses of the file", measure: editLatency },
  index: { title: "Indexing a large folder in the server", measure: indexing },
  start: { title: "From the server's start to its first diagnostics, in runs of `node -e 0`", measure: startUp },
  scaling: { title: "Ten times the code, as a multiple of the cost", measure: scaling },
  memory: { title: "The server's memory, as a multiple of what it was before", measure: memoryOverEdits },
  rubocop: { title: "RuboCop on the standard library, in bare parses of it", measure: rubocopSpeed },
  "ruby-lsp": { title: "From the start to a first hover, in runs of `node -e 0`", measure: rubyLspStart },
};

function rowOf({ label, ratio, target, detail }: Figure): string {
  const verdict = target === undefined ? "" : `${(ratio ?? Infinity) <= target ? "within" : "MISSES"} ${target}`;
  return `  ${label.padEnd(46)}${(ratio?.toFixed(2) ?? "").padStart(6)}  ${verdict.padEnd(13)}${detail}`;
}

async function main(names: readonly string[]): Promise<void> {
  const known = Object.keys(SECTIONS);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger) throw new Error(`There is no section "${stranger}". The sections are ${known.join(", ")}.`);
  console.log(`Node ${process.versions.node}, ${process.platform}, ${availableParallelism()} × ${cpus()[0]?.model}`);
  for (const name of names.length > 0 ? names : known) {
    console.log(`\n${SECTIONS[name].title}`);
    for await (const figure of SECTIONS[name].measure()) console.log(rowOf(figure));
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 2;
});
