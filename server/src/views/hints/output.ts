// In a script, what `p`, `puts` and their kin print, pass by pass.

import { merged } from "../../heap/transcript";
import { groupBy } from "../../project/group-by";
import type { Call, Node } from "../../syntax/tree";
import { isWithin } from "../ancestry";
import { outputText } from "../output";
import { cutShort, MOST_CHARACTERS, passByPass } from "../passes";
import type { PrintedText } from "../recording";
import { isPastHalt } from "../step-notes";
import type { HintContext, Remark } from "./hint-source";
import { withIds } from "../object-ids";
import { strayBlockNote } from "./unused-blocks";

export function* outputHints({ recording, isShown, isScript, signOf }: HintContext): Iterable<Remark> {
  const { lines, prints, comparisons } = recording;
  const { halt } = recording.steps;
  // A statement that ends the program may print before it does so, later than its last step.
  const isReached = (print: PrintedText): boolean =>
    !isPastHalt(recording, print) || (!!halt && !halt.error && isWithin(print.call, halt.statement));
  const shown = isScript
    ? prints.filter((print) => print.call === print.at && isShown(print.call) && isReached(print))
    : [];
  for (const onLine of groupBy(shown, ({ call }) => lines.lineOf(call.start)).values()) {
    const [first] = onLine;
    if (!first || onLine.every(({ call }) => isAnswered(call as Node, comparisons))) continue;
    const told = onLine.map((print) =>
      print.run.index === 0 ? { ...print, pieces: withIds(recording, print, signOf) } : print,
    );
    const label = passByPass(passesOf(told), textOf, (texts) => texts.join(" | ").length >= MOST_CHARACTERS);
    const tooltip = "What this prints. `|` parts the passes of a loop, `⏎` is a line break, and `‹?›` is not known.";
    const call = first.call as Node;
    const note = call.kind === "call" ? strayBlockNote(recording, call) : null;
    if (label) yield { kind: "output", at: call, label: note ? `${label}; ${note}` : label, tooltip };
  }
}

function textOf({ pieces }: PrintedText): string | null {
  const text = outputText(pieces);
  return text && cutShort(text);
}

/** `p a.equal?(b)` has the hint of its comparison. */
function isAnswered(call: Node, comparisons: ReadonlyMap<Call, string>): boolean {
  const [only, ...others] = call.kind === "call" ? call.args : [];
  return only?.kind === "call" && others.length === 0 && ["same", "different"].includes(comparisons.get(only) ?? "");
}

/** Several calls on a line, and one that prints several times, make one pass as long as nothing is undecided between them. */
function passesOf(prints: readonly PrintedText[]): PrintedText[] {
  const passes: PrintedText[] = [];
  for (const print of prints) {
    const last = passes.at(-1);
    const continues =
      last?.visit === print.visit &&
      last.activation === print.activation &&
      last.undecided === print.undecided &&
      last.forks === print.forks &&
      last.call === print.call &&
      print.undecided === 0;
    if (continues) passes[passes.length - 1] = { ...last, pieces: merged([...last.pieces, ...print.pieces]) };
    else passes.push(print);
  }
  return passes;
}
