// Faults with no caller in sight are found at their line, and their repairs are quiet. CRuby tells the two apart.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { projectOf } from "../project/harness";
import { CRuby } from "../truth/cruby";

const FOLDER = join(__dirname, "library-bugs");
const ruby = new CRuby();

/** A program is one file, or a folder of them. */
function filesOf(name: string): Record<string, string> {
  const isFolder = statSync(join(FOLDER, name), { throwIfNoEntry: false });
  const paths = isFolder ? readdirSync(join(FOLDER, name)).map((file) => join(name, file)) : [`${name}.rb`];
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(FOLDER, path), "utf8")]));
}

async function markedLines(files: Record<string, string>): Promise<string[]> {
  const { checkOf } = await projectOf(files);
  return Object.entries(files).flatMap(([name, text]) => {
    const check = checkOf(name);
    const findings = check.findings().filter(({ severity }) => severity !== "hint");
    return findings.map(({ span }) => text.split("\n")[check.lines.lineOf(span.start) - 1]);
  });
}

async function failureOf(name: string, version: string): Promise<string | null> {
  const program = Object.values(filesOf(`${name}.${version}`))
    .join("\n")
    .replace(/^require_relative .*/gm, "");
  const run = readFileSync(join(FOLDER, `${name}.run.rb`), "utf8").replace(/^load .*/m, () => program);
  return (await ruby.run(run.replaceAll(/^abort /gm, "raise "))).error;
}

describe("faults in libraries", () => {
  for (const name of readdirSync(FOLDER).flatMap((it) => /^(.*)\.run\.rb$/.exec(it)?.[1] ?? [])) {
    it(`finds ${name}, and not its repair`, async () => {
      const lines = await markedLines(filesOf(`${name}.bug`));
      assert.deepEqual(
        lines.map((line) => line.endsWith("# BUG")),
        [true],
        lines.join("\n"),
      );
      assert.deepEqual(await markedLines(filesOf(`${name}.ok`)), []);
      assert.notEqual(await failureOf(name, "bug"), null);
      assert.equal(await failureOf(name, "ok"), null);
    });
  }
});
