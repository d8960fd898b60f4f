// The arguments that a file's own calls may give to a parameter, going by the method's name.

import type { Argument, Call, Def, Local, Node } from "../syntax/tree";

interface Handover {
  readonly receiver: Node | null;
  readonly given: Argument;
}

export interface Handovers {
  readonly all: readonly Handover[];
  /** Those that give a local, which are all that a short search follows. */
  readonly locals: readonly Handover[];
}

export function handoversIn(calls: readonly Call[], parameter: Local, def: Def): Handovers {
  const all: Handover[] = [];
  for (const { receiver, args } of calls)
    for (const given of argumentsFor(parameter, def, args)) all.push({ receiver, given });
  return { all, locals: all.filter(({ given }) => given.kind === "local") };
}

function argumentsFor(parameter: Local, { parameters }: Def, args: readonly Argument[]): readonly Argument[] {
  if (parameters.rest?.kind === "local" && parameters.rest.local === parameter) return args.slice(parameter.index);
  const last = args.at(-1);
  const isKeyword = last?.kind === "hash" && !last.braces && parameter.index >= args.length - 1;
  return isKeyword ? [last] : args.slice(parameter.index, parameter.index + 1);
}
