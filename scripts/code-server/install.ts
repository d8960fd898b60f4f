// Installs code-server, which is VS Code's own workbench and extension host, on first use.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { installLockedPackages, npm } from "../npm.mjs";

const CODE_SERVER = join(__dirname, "node_modules", "code-server");
const NODE_MAJOR = "24";

/** Returns the Node and the script that start it. */
export function installCodeServer(): { node: string; entry: string } {
  installLockedPackages(__dirname);
  // code-server's own install script would do this, and then compile modules that the editor runs well without.
  const vscode = join(CODE_SERVER, "lib", "vscode");
  if (!existsSync(join(vscode, "node_modules", ".package-lock.json"))) npm(vscode, ["install", "--omit=dev"]);
  return { node: findNode(), entry: join(CODE_SERVER, "out", "node", "entry.js") };
}

function findNode(): string {
  const bundled = join(__dirname, "node_modules", `node-${process.platform}-${process.arch}`, "bin", "node");
  if (existsSync(bundled)) return bundled;
  if (process.versions.node.startsWith(`${NODE_MAJOR}.`)) return process.execPath;
  throw new Error(`On ${process.platform}, code-server needs this command to be run with Node ${NODE_MAJOR}.`);
}

if (require.main === module) installCodeServer();
