// Gathers the licence of every package that the build bundles, so that the notices cannot fall behind the code.

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const RULE = `\n\n${"-".repeat(80)}\n\n`;

export async function noticesFor(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((file) => file.match(PACKAGE_FOLDER) ?? []));
  const notices = new Set(await Promise.all([...folders].map(noticeOf)));
  return `${["Aliascope bundles these packages, each under its own licence.", ...[...notices].sort()].join(RULE)}\n`;
}

async function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const file = (await readdir(folder)).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to put in the notices`);
  const source = repository ? `\nSource: ${repository.url ?? repository}` : "";
  return `${name} ${version} (${license})${source}\n\n${(await readFile(join(folder, file), "utf8")).trim()}`;
}
