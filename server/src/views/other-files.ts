// How the views speak of code in other files, and tell the calls that this file makes from those files' own set-up.

import type { HeapObject } from "../heap/object";
import type { CallChain } from "../heap/provenance";
import type { Activation } from "../interpreter/state/activation";
import { moduleOf } from "../interpreter/state/ruby-module";
import { lastPartOf } from "../project/names";
import type { Neighbours } from "../project/neighbours";
import { outlined } from "../project/outline";
import { fileNameOf } from "../project/paths";
import { Sources, type Elsewhere } from "../project/sources";
import type { Node, Span } from "../syntax/tree";

/** "config.rb:12" */
export function fileAndLine({ path, line }: Elsewhere): string {
  return `${fileNameOf(path)}:${line}`;
}

/** Where another file declares a class or module that was loaded on demand. Its site is only the code that asked for it. */
export function declarationOf(object: HeapObject, own: Sources, neighbours: Neighbours | null): Elsewhere | null {
  const name = moduleOf(object)?.name;
  const site = object.site as Node | null;
  if (!name || !site || !neighbours?.mayDeclare(lastPartOf(name))) return null;
  if ((site.kind === "class" || site.kind === "module") && site.path.name === lastPartOf(name)) return null;
  const first = neighbours.meaningOf(name).declared.find(({ declaration }) => declaration.kind !== "constant");
  const program = first && neighbours.treeOf(first.file);
  const node = program && outlined(program).nodes[first.position];
  if (!node) return null;
  const sources = new Sources(own.own);
  sources.add({ path: first.file.path, program });
  return sources.elsewhere(node);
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
