// The extension's entry in a browser, as on vscode.dev: the server reads the workspace through the editor's file system.

import { type ExtensionContext, FileSystemError, Uri, workspace } from "vscode";
import { BaseLanguageClient, BrowserMessageReader, BrowserMessageWriter } from "vscode-languageclient/browser";
import type { MessageTransports } from "vscode-languageclient/browser";
import type { URI } from "vscode-uri";
import { startBrowserServer } from "../../server/src/lsp/browser-server";
import { type EditorFileSystem, embed } from "../../server/src/workspace/host/browser/embedding";
import { activateWith, type ExtensionExports } from "./features";
import { CLIENT_ID, CLIENT_NAME, clientOptions } from "./language-client";

export { deactivate } from "./features";

const MISSING = ["FileNotFound", "FileNotADirectory"];

class WebClient extends BaseLanguageClient {
  protected createMessageTransports(): Promise<MessageTransports> {
    const port = startBrowserServer();
    return Promise.resolve({ reader: new BrowserMessageReader(port), writer: new BrowserMessageWriter(port) });
  }
}

const fileSystem: EditorFileSystem = {
  hasScheme: (scheme) => workspace.workspaceFolders?.some(({ uri }) => uri.scheme === scheme) === true,
  read: (uri) => inWorkspace(uri, (it) => workspace.fs.readFile(it)),
  list: (uri) => inWorkspace(uri, (it) => workspace.fs.readDirectory(it)),
  stat: (uri) => inWorkspace(uri, (it) => workspace.fs.stat(it)),
};

/** Above a folder of the workspace may lie another repository, or one that the browser would ask permission for. */
async function inWorkspace<T>(address: URI, ask: (uri: Uri) => Thenable<T>): Promise<T | null> {
  const uri = Uri.from(address);
  try {
    return workspace.getWorkspaceFolder(uri) ? await ask(uri) : null;
  } catch (error) {
    if (error instanceof FileSystemError && MISSING.includes(error.code)) return null;
    throw error;
  }
}

export function activate(context: ExtensionContext): ExtensionExports {
  const installation = context.extensionUri.toString(true).replace(/\/$/, "");
  embed({ installation, bundles: `${installation}/dist`, fileSystem });
  return activateWith(context, new WebClient(CLIENT_ID, CLIENT_NAME, clientOptions()));
}
