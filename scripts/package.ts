// Packs the built extension into one .vsix, for every platform, in the project's root.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { ROOT, VSIX } from "./project";

const README = "dist/README.md";

/** VS Code's page for an extension follows only https addresses, so the README's own links would be dead there. */
function withoutRelativeLinks(markdown: string): string {
  return markdown.replace(/^!\[.*\]\((?!https:).*\)\n+/gm, "").replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, "$1");
}

export async function packageExtension(): Promise<void> {
  await writeFile(join(ROOT, README), withoutRelativeLinks(await readFile(join(ROOT, "README.md"), "utf8")));
  await createVSIX({
    cwd: ROOT,
    packagePath: VSIX,
    readmePath: README,
    dependencies: false,
    allowMissingRepository: true,
  });
}

if (require.main === module) void packageExtension();
