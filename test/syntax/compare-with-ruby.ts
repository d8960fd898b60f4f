// Compares the lowering with Ruby's own parser over a folder, by default the standard library. Run it with `npx tsx`.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { unpackStdlib } from "../../scripts/unpack-stdlib";
import { Lines } from "../../server/src/syntax/lines";
import { loadParser } from "../../server/src/workspace/load-parser";
import { loadComparison } from "./facts";
import { descendantsOf } from "./walk";

const SHOWN_FOR_EACH_FILE = 4;

async function main() {
  const folder = process.argv[2] ?? (await unpackStdlib());
  const [parser, compare] = await Promise.all([loadParser(), loadComparison()]);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rb"));
  const totals = { files: 0, rejectedByRuby: 0, differing: 0, locals: 0, opaque: 0 };
  for (const name of names) {
    const program = parser.parse(readFileSync(path.join(folder, name), "utf8"));
    const differences = compare(program);
    totals.files++;
    if (differences === null) {
      totals.rejectedByRuby++;
      continue;
    }
    const nodes = descendantsOf(program.body);
    const opaque = nodes.filter((node) => node.kind === "opaque").map((node) => `${String(node.start)} opaque`);
    totals.locals += nodes.filter((node) => node.kind === "local").length;
    totals.opaque += opaque.length;
    if (differences.length > 0) totals.differing++;

    const lines = new Lines(program.text);
    const notes = [...differences, ...opaque].sort((a, b) => parseInt(a) - parseInt(b));
    for (const note of notes.slice(0, SHOWN_FOR_EACH_FILE)) {
      const line = lines.lineOf(parseInt(note));
      console.log(`${name}:${String(line)}: ${note.slice(0, 100)}\t${lines.textOf(line).trim().slice(0, 100)}`);
    }
  }
  console.log(totals);
  if (totals.differing > 0) process.exitCode = 1;
}

void main();
