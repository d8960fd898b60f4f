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

export function handoversIn(calls: readonly Call[], parameter: Local, { parameters }: Def): Handovers {
  const all: Handover[] = [];
  const isRest = parameters.rest?.kind === "local" && parameters.rest.local === parameter;
  for (const { receiver, args } of calls) {
    if (isRest) for (const given of args.slice(parameter.index)) all.push({ receiver, given });
    const given = isRest ? undefined : argumentAt(parameter.index, args);
    if (given) all.push({ receiver, given });
  }
  return { all, locals: all.filter(({ given }) => given.kind === "local") };
}

function argumentAt(index: number, args: readonly Argument[]): Argument | undefined {
  if (index < args.length - 1) return args[index];
  const last = args.at(-1);
  return index < args.length || (last?.kind === "hash" && !last.braces) ? last : undefined;
}
