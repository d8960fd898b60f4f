// In a script, a block that goes to a method which never runs it.

import type { Call } from "../../syntax/tree";
import type { Recording } from "../recording";
import type { HintContext, Remark } from "./hint-source";

const TOOLTIP = "Any method can be given a block. It runs only if the method yields to it, or takes it with `&`.";

export function* unusedBlockHints({ recording, evidence, isShown, isScript }: HintContext): Iterable<Remark> {
  const calls = isScript && recording.interpretation.gaps.length === 0 ? recording.program.calls : [];
  for (const call of calls.filter((it) => isShown(it) && isNeverRun(recording, it))) {
    const made = evidence.calls.filter(({ invocation }) => invocation.node === call);
    const isIgnored = made.every(({ method }) => method.kind === "code" && !method.def.parameters.block);
    if (made.length > 0 && isIgnored)
      yield { kind: "values", at: call, label: `${call.name} never runs this block`, tooltip: TOOLTIP };
  }
}

/** In `p list.map do … end`, the block belongs to `p`. */
export function strayBlockNote(recording: Recording, call: Call): string | null {
  const last = call.args.at(-1);
  const isStray = last?.kind === "call" && !last.block && isNeverRun(recording, call);
  return isStray ? `the block goes to ${call.name}, not to ${last.name}` : null;
}

function isNeverRun({ steps }: Recording, { block }: Call): boolean {
  return block?.kind === "block" && !steps.begun.has(block.scope);
}
