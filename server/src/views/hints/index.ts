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
import { blockPassHints, forHints, parallelHints, parameterHints, splatHints } from "./values";

/** Where several have something to say about a line, the first one does. */
const SOURCES: readonly HintSource[] = [
  outputHints,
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
  parameterHints,
  forHints,
  blockPassHints,
];

export function hintsOf(recording: Recording, range: Span): Hint[] {
  const { lines } = recording;
  const isShown = ({ start }: Span): boolean => range.start <= start && start <= range.end;
  const isScript = recording.interpretation.isScript && !isSuite(recording.program, () => false);
  const context = { recording, evidence: recording.evidence, isShown, isScript };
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
