// Gives each request the latest text, ends it when it is cancelled or overtaken, and keeps its failure to itself.

import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import { traceOf } from "../workspace/error-text";
import type { QueryAnswer, ArgumentOf, QueryName } from "../workspace/queries";
import type { ClientFeatures } from "./client-features";
import type { Folders } from "./folders";
import type { Session } from "./session";
import type { Setting } from "./settings";
import type { Snapshot } from "./snapshot";

export interface RequestContext {
  readonly document: Snapshot;
  readonly client: ClientFeatures;
  readonly folders: Folders;
  /** Aborted when the request is no longer wanted. */
  readonly signal: AbortSignal;
  readonly enabled: (setting: Setting) => boolean;
  /** `offset` is the place that the question is about, which in Markdown picks the block. */
  readonly ask: <Q extends QueryName>(query: Q, argument: ArgumentOf<Q>, offset?: number) => Promise<QueryAnswer<Q>>;
}

export interface RequestOptions {
  /** The answer names the version that it describes, so a later edit does not make it wrong. */
  readonly versioned?: boolean;
}

/** A request about a document that is not open is answered with null. */
export function documentRequest<P extends { readonly textDocument: { readonly uri: string } }, R>(
  session: Session,
  handle: (context: RequestContext, params: P) => Promise<R>,
  { versioned = false }: RequestOptions = {},
): (params: P, token: CancellationToken) => Promise<R | null> {
  return async (params, token) => {
    session.polling.noteUse();
    try {
      const document = session.documents.get(params.textDocument.uri);
      if (document === undefined) return null;
      return await whileWanted(versioned ? null : document.signal, token, async (signal) => {
        const enabled = await session.settings.current();
        const ask: RequestContext["ask"] = async (query, argument, offset) => {
          const answer = await document.ask(query, argument, signal, offset);
          if (query !== "problems") void session.faults.inspect(document, answer);
          return answer;
        };
        return handle({ document, client: session.client, folders: session.folders, signal, enabled, ask }, params);
      });
    } catch (error) {
      if (!(error instanceof ResponseError)) session.connection.console.error(`A request failed: ${traceOf(error)}`);
      throw error;
    }
  };
}

async function whileWanted<R>(
  edited: AbortSignal | null,
  token: CancellationToken,
  work: (signal: AbortSignal) => Promise<R>,
): Promise<R> {
  const wanted = new AbortController();
  const cancel = (): void => wanted.abort(new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled."));
  const overtake = (): void => wanted.abort(edited?.reason);
  if (token.isCancellationRequested) cancel();
  const cancellation = token.onCancellationRequested(cancel);
  edited?.addEventListener("abort", overtake);
  try {
    const result = await work(wanted.signal);
    wanted.signal.throwIfAborted();
    return result;
  } finally {
    cancellation.dispose();
    edited?.removeEventListener("abort", overtake);
  }
}
