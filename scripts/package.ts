// Packs the built extension into one .vsix, for every platform, in the project's root.
// With `--repository ADDRESS`, the extension's page keeps its pictures and links, which then lead there.

import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";
import manifest from "../package.json";
import { listingOf, repositoryUrl, withoutRelativeLinks } from "./listing";
import { ROOT, VSIX } from "./project";

export async function packageExtension(repository?: string, packagePath = VSIX): Promise<void> {
  const url = repository === undefined ? undefined : repositoryUrl(repository);
  // vsce reads the address and the pages from the folder that it packs, so it is given a copy.
  const cwd = await mkdtemp(join(tmpdir(), "aliascope-vsix-"));
  try {
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    for (const file of [...files, ".vscodeignore"]) await cp(join(ROOT, file), join(cwd, file));
    for (const page of files.filter((file) => file === "README.md" || file === "CHANGELOG.md")) {
      const written = await readFile(join(ROOT, page), "utf8");
      const text = page === "README.md" ? listingOf(written) : written;
      await writeFile(join(cwd, page), url ? text : withoutRelativeLinks(text));
    }
    const located = url ? { ...manifest, repository: { type: "git", url } } : manifest;
    await writeFile(join(cwd, "package.json"), JSON.stringify(located, null, 2));
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true });
  } finally {
    await rm(cwd, { recursive: true });
  }
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { repository: { type: "string" } } });
  await packageExtension(values.repository);
}

if (require.main === module) {
  main().catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 2;
  });
}
