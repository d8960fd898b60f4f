// What a page or a web extension has to tell the browser's host before it starts a server or an analysis thread.

import type { URI } from "vscode-uri";

export interface Embedding {
  /** The address of the folder that holds Aliascope's `docs/`, with no final slash. */
  readonly installation: string;
  /** The address of the folder that holds analysis-web.js and the two wasm files, with no final slash. */
  readonly bundles: string;
  /** Without one, every document is alone. */
  readonly fileSystem?: EditorFileSystem;
}

/** The part of VS Code's `workspace.fs` that is needed. What is missing or out of reach gives null. */
export interface EditorFileSystem {
  hasScheme(scheme: string): boolean;
  read(uri: URI): Promise<Uint8Array | null>;
  list(uri: URI): Promise<[name: string, type: number][] | null>;
  stat(uri: URI): Promise<{ readonly type: number; readonly size: number; readonly mtime: number } | null>;
}

let current: Embedding | null = null;

export function embed(given: Embedding): void {
  current = given;
}

export function embedding(): Embedding {
  if (current === null) throw new Error("Aliascope has not been told where its files are.");
  return current;
}
