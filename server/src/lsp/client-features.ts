// What the client said that it can do.

import type { InitializeParams } from "vscode-languageserver";

export interface ClientFeatures {
  readonly markdown: boolean;
  /** It has the command that opens the heap diagram. */
  readonly heapDiagram: boolean;
  /** It draws highlights from our own request, and leaves the standard one to other servers. */
  readonly ownHighlights: boolean;
  /** It has commands of its own that run ours, and its library must not register them a second time. */
  readonly ownCommands: boolean;
  readonly relatedInformation: boolean;
  readonly codeDescription: boolean;
  /** Without this, a code action can only be a command, which the server runs by asking the client to apply an edit. */
  readonly codeActionLiterals: boolean;
  readonly preferredActions: boolean;
  readonly appliesEdits: boolean;
  readonly givesSettings: boolean;
  readonly registersSettings: boolean;
  readonly watchesFiles: boolean;
  /** Helix, for one, agrees to watch files and then tells only of those that it writes itself. */
  readonly seesEveryChange: boolean;
  readonly refreshesHints: boolean;
  readonly changesFolders: boolean;
}

export function clientFeatures(params: Partial<InitializeParams>): ClientFeatures {
  const { textDocument, workspace } = params.capabilities ?? {};
  const options = (params.initializationOptions ?? {}) as Readonly<Record<string, unknown>>;
  return {
    markdown: textDocument?.hover?.contentFormat?.includes("markdown") === true,
    heapDiagram: options.heapDiagram === true,
    ownHighlights: options.ownHighlights === true,
    ownCommands: options.ownCommands === true,
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    codeDescription: textDocument?.publishDiagnostics?.codeDescriptionSupport === true,
    codeActionLiterals: Boolean(textDocument?.codeAction?.codeActionLiteralSupport),
    preferredActions: textDocument?.codeAction?.isPreferredSupport === true,
    appliesEdits: workspace?.applyEdit === true,
    givesSettings: workspace?.configuration === true,
    registersSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    seesEveryChange: options.seesEveryChange === true,
    refreshesHints: workspace?.inlayHint?.refreshSupport === true,
    changesFolders: workspace?.workspaceFolders === true,
  };
}
