// Turns a file's analysis into what is reported of it.

import type { Finding } from "../../server/src/rules/finding";
import { Lines } from "../../server/src/syntax/lines";
import type { CommentMistake } from "../../server/src/workspace/disable-comments";
import { withCodeGone } from "../../server/src/workspace/fingerprints";
import type { AppliedFix } from "../../server/src/workspace/fixing";
import type { AnalysedFile } from "./analysed-file";
import { locatedProblems, shownFromHere, type FileProblem } from "./problems";
import type { CommandProject } from "./project";
import type { FindingSelection } from "./selection";

export interface CheckedFile {
  readonly path: string;
  /** The text that the findings lie in. */
  readonly lines: Lines;
  readonly findings: readonly Finding[];
  /** How many more the baseline holds. */
  readonly baselined: number;
  readonly problems: readonly FileProblem[];
  readonly fixed: readonly AppliedFix[];
}

/** Whether a finding that the file lacks is really gone, and not just out of this run's sight. */
export function isSeenWhole({ target, report }: AnalysedFile, project: CommandProject): boolean {
  return report?.problems.length === 0 && project.seesWholeProject(target);
}

export function checkedFile(
  file: AnalysedFile,
  project: CommandProject,
  selection: FindingSelection,
  older?: ReadonlySet<Finding>,
): CheckedFile {
  const { target, text, report, failures, fixed } = file;
  const { path, baseline } = target;
  const lines = new Lines(text);
  if (!report) return { path, lines, findings: [], baselined: 0, problems: failures, fixed };

  const { findings, baselined, unused } = selection.of(target, text, report.findings, older);
  const isWhole = isSeenWhole(file, project);
  const ofComment = ({ span, message }: CommentMistake): FileProblem => ({
    path,
    ...lines.placeOf(span.start),
    kind: "comment",
    message,
  });
  const stale = (isWhole ? unused : withCodeGone(unused, text))
    .filter(({ rule }) => selection.takes(rule))
    .map(({ rule, code }) => `${path} no longer has ${rule} at \`${code}\``);
  const problems = [
    ...locatedProblems(path, lines, report.problems),
    ...[...report.mistakes, ...(isWhole ? report.idleComments : [])].map(ofComment),
    ...stale.map((what) => staleEntry(baseline?.path ?? "", what)),
    ...failures,
  ];
  return { path, lines, findings, baselined, problems, fixed };
}

export function staleEntry(baselinePath: string, what: string): FileProblem {
  return {
    path: shownFromHere(baselinePath),
    kind: "baseline",
    message: `stale entry: ${what}; --write-baseline removes it`,
  };
}
