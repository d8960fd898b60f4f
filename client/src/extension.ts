// The extension's entry under Node: runs the language server in a process of its own, which the client library starts
// again if it dies.

import type { ExtensionContext } from "vscode";
import { LanguageClient, type NodeModule, TransportKind } from "vscode-languageclient/node";
import { activateWith, type ExtensionExports } from "./features";
import { CLIENT_ID, CLIENT_NAME, clientOptions } from "./language-client";

export { deactivate } from "./features";

/** The port that .vscode/launch.json attaches to. */
const DEBUG_PORT = 6009;

export function activate(context: ExtensionContext): ExtensionExports {
  const server = (...execArgv: string[]): NodeModule => ({
    module: context.asAbsolutePath("dist/server.js"),
    transport: TransportKind.stdio,
    options: { execArgv },
  });
  const servers = { run: server(), debug: server("--nolazy", `--inspect=${DEBUG_PORT}`) };
  return activateWith(context, new LanguageClient(CLIENT_ID, CLIENT_NAME, servers, clientOptions()));
}
