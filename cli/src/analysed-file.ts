// Analyses one file, and fixes it if asked.

import { reasonOf } from "../../server/src/workspace/error-text";
import { fixText, type AppliedFix } from "../../server/src/workspace/fixing";
import type { FileReport } from "../../server/src/workspace/queries";
import type { Analyse } from "./analysing";
import type { FixedFiles } from "./fixed-files";
import type { FileProblem } from "./problems";
import type { FindingSelection } from "./selection";
import type { FileToCheck } from "./targets";

export interface AnalysedFile {
  readonly target: FileToCheck;
  /** After any fixes. */
  readonly text: string;
  /** As the analysis gave it, before any setting. Null if there was none. */
  readonly report: FileReport | null;
  /** Those that kept it from being read, analysed or fixed. */
  readonly failures: readonly FileProblem[];
  readonly fixed: readonly AppliedFix[];
}

/** Never rejects: whatever goes wrong is one of the file's failures. */
export async function analyseFile(
  target: FileToCheck,
  reading: Promise<string>,
  analyse: Analyse,
): Promise<AnalysedFile> {
  const file = { target, text: "", report: null, failures: [], fixed: [] };
  let kind: FileProblem["kind"] = "unreadable";
  try {
    file.text = await reading;
    kind = "internal";
    return { ...file, report: await analyse(file.text) };
  } catch (error) {
    const message = `${kind === "internal" ? "not checked: " : ""}${reasonOf(error)}`;
    return { ...file, failures: [{ path: target.path, kind, message }] };
  }
}

/** Only findings that would be reported are fixed. Never rejects. */
export async function fixFile(
  file: AnalysedFile,
  analyse: Analyse,
  selection: FindingSelection,
  fixedFiles: FixedFiles,
): Promise<AnalysedFile> {
  const { target, text, report } = file;
  // The entry with the mistake may be the one that was to keep us from this file.
  if (!report || target.configuration?.mistakes.length || target.baseline?.mistakes.length) return file;
  const reports = new Map([[text, report]]);
  const selected = (version: string, whole: FileReport): FileReport => {
    reports.set(version, whole);
    return { ...whole, findings: selection.of(target, version, whole.findings).findings };
  };
  try {
    const fixed = await fixText(text, selected(text, report), async (next) => selected(next, await analyse(next)));
    if (fixed.applied.length === 0) return file;
    await fixedFiles.save(target, text, fixed);
    return { ...file, text: fixed.text, report: reports.get(fixed.text) ?? null, fixed: fixed.applied };
  } catch (error) {
    return { ...file, failures: [{ path: target.path, kind: "fix", message: `not fixed: ${reasonOf(error)}` }] };
  }
}
