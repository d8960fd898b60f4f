// Well-used Ruby, on which nearly every warning would be a false one.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { unpackStdlib } from "../../scripts/unpack-stdlib";
import { groupBy } from "../../server/src/project/group-by";
import { loadParser } from "../../server/src/workspace/load-parser";
import { projectIn } from "../project/harness";
import type { Fixture } from "./harness";

/** Where Debian's ruby-activesupport, ruby-actionpack and ruby-rack put their code. */
const DEBIAN_GEMS = "/usr/share/rubygems-integration/all/gems";
const GEM = /^(activesupport|actionpack|rack)-\d/;

/** The standard library, and those of the gems that are installed. */
async function matureFolders(): Promise<string[]> {
  const gems = existsSync(DEBIAN_GEMS) ? readdirSync(DEBIAN_GEMS).filter((name) => GEM.test(name)) : [];
  return [await unpackStdlib(), ...gems.map((name) => join(DEBIAN_GEMS, name))];
}

/** One project for each folder, with the names of `matureFiles`. */
export async function matureProjects() {
  const parser = await loadParser();
  const folders = groupBy(await matureFiles(), ({ name }) => name.split(/[/\\]/)[0]);
  return [...folders].map(([library, files]) => {
    const texts = Object.fromEntries(files.map(({ name, source }) => [name.replaceAll("\\", "/"), source]));
    return { library, texts, ...projectIn(parser, texts) };
  });
}

export async function matureFiles(): Promise<Fixture[]> {
  return (await matureFolders()).flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith(".rb"))
      .map((entry) => join(entry.parentPath, entry.name))
      .sort()
      .map((path) => ({ name: basename(folder) + path.slice(folder.length), source: readFileSync(path, "utf8") })),
  );
}
