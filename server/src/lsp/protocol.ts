// What the server speaks beyond standard LSP. Offsets are UTF-16 code units into the document's text at `version`.

import type { Location, Position, Range, TextDocumentIdentifier, WorkspaceEdit } from "vscode-languageserver";
import type { Diagram, DiagramRequest } from "../views/diagram-data";

/** Cells run in any order and share their variables, so what one of them says alone may well be false. */
export const NOTEBOOK_CELL_SCHEME = "vscode-notebook-cell";
export const CELLS_DECLINED = "Notebook cells are not analysed, since their variables may come from other cells.";

export const DIAGRAM_REQUEST = "aliascope/diagram";

export interface DiagramParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly request: DiagramRequest;
  /** In Markdown, a place in the block that is meant, where the request has no offset of its own. */
  readonly offset?: number;
}

export interface DiagramResult {
  readonly version: number;
  /** Null where no statement is reached. */
  readonly diagram: Diagram | null;
  /** The text has a syntax error, so the last good picture may be the better one. */
  readonly broken: boolean;
}

/** The diagram at the end of some Ruby that is in no document. */
export const SNIPPET_REQUEST = "aliascope/snippet";

export interface SnippetParams {
  readonly text: string;
}

export type SnippetResult = { readonly diagram: Diagram } | { readonly reason: string };

export const HIGHLIGHTS_REQUEST = "aliascope/highlights";

export interface HighlightsParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly position: Position;
}

export type HighlightsResult = { readonly tag: number; readonly same: Range[]; readonly maybe: Range[] } | null;

/** The places that may change the object in the constant or the field at a position. */
export const CHANGES_REQUEST = "aliascope/changes";

export type ChangesParams = HighlightsParams;

/** Null where there is no such name. It is not complete if some of the project's files were not searched. */
export type ChangesResult = {
  readonly name: string;
  readonly locations: Location[];
  readonly isComplete: boolean;
} | null;

/** Sent with each set of diagnostics. No problems means that the whole file was analysed. */
export const STATUS_NOTIFICATION = "aliascope/status";

export interface StatusParams {
  readonly uri: string;
  readonly problems: readonly { readonly range: Range; readonly message: string }[];
}

/** Run by links in hovers and by code actions, for a client whose `initializationOptions` has `heapDiagram: true`. */
export const SHOW_DIAGRAM_COMMAND = "aliascope.showDiagram";

export interface ShowDiagramArguments {
  readonly uri: string;
  readonly offset: number;
  /** The moment to show, where that is not just after the statement at the offset. */
  readonly request?: DiagramRequest;
  /** The keys of the objects to focus on. */
  readonly objects: readonly string[];
}

/** Another file has changed what is known of a document, so its diagram and highlights should be asked for again. */
export const OUTDATED_NOTIFICATION = "aliascope/outdated";

export interface OutdatedParams {
  readonly uri: string;
}

/** For `workspace/executeCommand`. It takes no arguments, and gives null if there is nothing to check. */
export const CHECK_WORKSPACE_COMMAND = "aliascope.checkWorkspace";

export interface CheckWorkspaceResult {
  readonly files: number;
  /** Those of the severity hint are not counted. */
  readonly findings: number;
  /** Files that could not be read or were refused. */
  readonly skipped: number;
  readonly cancelled: boolean;
  /** Some files are not in the index, so faults across files may be missed. */
  readonly partial?: true;
}

/** Stands for a quick fix, for a client that takes no code action but a command. */
export const APPLY_FIX_COMMAND = "aliascope.applyFix";

export interface ApplyFixArguments {
  readonly uri: string;
  readonly version: number;
  readonly edit: WorkspaceEdit;
}

/** Takes away the findings of the files that are not open. */
export const CLEAR_FINDINGS_COMMAND = "aliascope.clearWorkspaceFindings";
