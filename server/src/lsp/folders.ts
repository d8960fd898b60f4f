// The editor's folders, and the URI by which the editor knows each indexed file.

import type { InitializeParams, Location, Range, WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Elsewhere } from "../project/sources";
import { files } from "../workspace/host";
import { indexPathOf, rootOf } from "../workspace/index-paths";
import type { Snapshot } from "./snapshot";

export class Folders {
  /** By URI, since two may lead to one folder. */
  private readonly rootsByUri = new Map<string, string>();

  constructor(private readonly documents: ReadonlyMap<string, Snapshot>) {}

  get roots(): string[] {
    return [...new Set(this.rootsByUri.values())];
  }

  initialize(params: InitializeParams): void {
    const { workspaceFolders, rootUri, rootPath } = params as OlderParams;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? [];
    const only = rootUri ?? (rootPath ? files.uriOf(rootPath) : null);
    for (const uri of uris.length === 0 && only ? [only] : uris) this.add(uri);
  }

  change({ added, removed }: WorkspaceFoldersChangeEvent): void {
    for (const { uri } of removed) this.rootsByUri.delete(withoutFinalSlash(uri));
    for (const { uri } of added) this.add(uri);
  }

  documentAt(indexPath: string): Snapshot | undefined {
    return [...this.documents.values()].find((document) => document.indexPath === indexPath);
  }

  /** A folder that was opened through a link keeps that name, or the editor would open its files twice. */
  uriOf(indexPath: string): string {
    const open = this.documentAt(indexPath);
    if (open) return open.uri;
    const root = rootOf(indexPath, this.rootsByUri.values());
    const folder = [...this.rootsByUri].find((entry) => entry[1] === root)?.[0];
    if (root === null || folder === undefined) return files.uriOf(indexPath);
    return (
      folder +
      URI.file(indexPath.slice(withoutFinalSlash(root).length))
        .toString()
        .slice("file://".length)
    );
  }

  locationOf(place: Elsewhere): Location {
    return { uri: this.uriOf(place.path), range: rangeAt(place) };
  }

  private add(uri: string): void {
    const folder = files.pathOf(uri);
    if (folder !== null) this.rootsByUri.set(withoutFinalSlash(uri), indexPathOf(folder));
  }
}

export function rangeAt({ line, column, endLine, endColumn }: Omit<Elsewhere, "path">): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

/** The protocol has deprecated the last two, and many clients send nothing else. */
interface OlderParams extends Pick<InitializeParams, "workspaceFolders"> {
  readonly rootUri?: string | null;
  readonly rootPath?: string | null;
}

function withoutFinalSlash(text: string): string {
  return text.replace(/\/$/, "");
}
