// How the views speak of code in other files, and tell the calls that this file makes from those files' own set-up.

import type { CallChain } from "../heap/trail";
import type { Activation } from "../interpreter/activation";
import { fileNameOf } from "../project/paths";
import type { Elsewhere, Sources } from "../project/sources";
import type { Span } from "../syntax/tree";

/** "config.rb:12" */
export function fileAndLine({ path, line }: Elsewhere): string {
  return `${fileNameOf(path)}:${line}`;
}

/** The call in this file that another file's method or block is running for, unless a class body or a top level lies between. */
export function ownCallTo(sources: Sources, { scope, caller, callSite }: Activation): Span | null {
  if (!caller || !callSite || (scope.kind !== "method" && scope.kind !== "block")) return null;
  return sources.isOwn(callSite) ? callSite : ownCallTo(sources, caller);
}

/** Another file is loaded when it is first needed, but what it does then is no part of the run that needed it. */
export function isPartOfRun(chain: CallChain, root: CallChain): boolean {
  return chain.caller ? isPartOfRun(chain.caller, root) : chain === root;
}
