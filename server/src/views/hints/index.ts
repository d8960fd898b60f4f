// Inline hints: at most one a line, at the end of its code.

import { isSuite } from "../../project/script";
import type { Span } from "../../syntax/tree";
import type { Recording } from "../recording";
import type { Hint } from "../view-data";
import { aliasHints, copyHints, rebindingHints, repetitionHints } from "./assignments";
import { argumentHints, defaultHints, mutationHints } from "./changes";
import { comparisonHints } from "./comparisons";
import { effectHints } from "./effects";
import type { HintSource } from "./hint-source";
import { outputHints } from "./output";
import { blockPassHints, callHints, forHints, parallelHints, parameterHints, splatHints } from "./values";
import type { Tags } from "../tags";
import { soleObject, type Value } from "../../heap/value";
import { circled } from "../circled";
import { UNKNOWN } from "../inspect";
import { haltHints, resultHints } from "./results";
import { unusedBlockHints } from "./unused-blocks";

/** Where several have something to say about a line, the first one does. */
const SOURCES: readonly HintSource[] = [
  outputHints,
  haltHints,
  comparisonHints,
  defaultHints,
  mutationHints,
  argumentHints,
  parallelHints,
  repetitionHints,
  copyHints,
  rebindingHints,
  aliasHints,
  effectHints,
  splatHints,
  callHints,
  unusedBlockHints,
  parameterHints,
  forHints,
  blockPassHints,
  resultHints,
];

export function hintsOf(recording: Recording, tags: Tags, range: Span): Hint[] {
  const { lines } = recording;
  const isShown = ({ start }: Span): boolean => range.start <= start && start <= range.end;
  const isScript = recording.interpretation.isScript && !isSuite(recording.program, () => false);
  const signOf = (value: Value): string => {
    const [object, run] = [soleObject(value), recording.runs[0]];
    return object && run?.index === 0 ? circled(tags.of(run, object).number) : UNKNOWN;
  };
  const context = { recording, evidence: recording.evidence, isShown, isScript, signOf };
  // A template's comments lie inside tags, and its method has no `def` line to hint at.
  const isTemplate = recording.program.tags !== null;
  const comments = isTemplate ? [] : recording.program.comments.filter(isShown);
  const commentStarts = new Map(comments.map(({ start }) => [lines.lineOf(start), start]));
  const byLine = new Map<number, Hint>();
  for (const source of SOURCES) {
    if (isTemplate && source === effectHints) continue;
    for (const { at, kind, label, tooltip } of source(context)) {
      const line = lines.lineOf(at.start);
      const start = lines.startOf(line);
      const code = recording.source({ start, end: commentStarts.get(line) ?? lines.endOf(line) });
      if (!byLine.has(line)) byLine.set(line, { offset: start + code.trimEnd().length, kind, label, tooltip });
    }
  }
  return [...byLine.values()].sort((a, b) => a.offset - b.offset);
}
