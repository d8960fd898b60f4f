// Runs npm in a package folder, with no install script: nothing that we use needs one, so no compiler is needed.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Installs what the folder's lockfile names, unless that is installed. Returns whether it had to. */
export function installLockedPackages(folder) {
  if (isInstalled(folder)) return false;
  npm(folder, ["ci", "--include=dev"]);
  return true;
}

export function npm(folder, args) {
  console.error(`Installing packages in ${folder}`);
  // An outer `npm install --global` or `npm pack --dry-run` hands its flags down through the environment.
  const flags = [
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--global=false",
    "--location=project",
    "--dry-run=false",
  ];
  const { status, error } = spawnSync("npm", [...args, ...flags], {
    cwd: folder,
    // Standard output stays clean for `npm pack`, which prints the archive's name there.
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed in ${folder}`, { cause: error });
}

function isInstalled(folder) {
  // npm writes this record last, so an interrupted install has none.
  const record = join(folder, "node_modules", ".package-lock.json");
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(folder, "package-lock.json"))).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

function packagesIn(lockfile) {
  return JSON.parse(readFileSync(lockfile, "utf8")).packages;
}
