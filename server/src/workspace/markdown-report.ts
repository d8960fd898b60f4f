// The findings of the Ruby blocks in a Markdown text. A block is often a fragment, and is not blamed for that.

import type { Edit, Finding } from "../rules/finding";
import type { Problem } from "../views/view-data";
import { rubyBlocksOf, type RubyBlock } from "./markdown-blocks";
import type { FileReport } from "./queries";

/** Each block is parsed with spaces for all that comes before it. This allows 1,000 blocks in 400 kB of text. */
const MOST_CHARACTERS = 200_000_000;

/** A page shows values by leaving them unused, and shows errors, or parts of a method, on purpose. */
const NOT_FOR_PROSE: ReadonlySet<string> = new Set(["discarded-result", "certain-error"]);

export const EMPTY_REPORT: FileReport = { findings: [], problems: [], mistakes: [], idleComments: [], subjects: [] };

/** `reportOn` is given each block's program in turn. */
export async function markdownReport(
  markdown: string,
  reportOn: (program: string) => Promise<FileReport>,
): Promise<FileReport> {
  const blocks = await rubyBlocksOf(markdown);
  if (blocks.reduce((sum, { end }) => sum + end, 0) > MOST_CHARACTERS) {
    const refusal: Problem = {
      kind: "limit",
      span: { start: 0, end: 0 },
      message: "The file has too many Ruby blocks.",
    };
    return { ...EMPTY_REPORT, problems: [refusal] };
  }
  const reports: FileReport[] = [];
  const earlierWords = new Set<string>();
  for (const block of blocks) {
    const report = await reportOn(block.program());
    const holdsInProse = ({ rule, span }: Finding): boolean =>
      rule === "variable-out-of-scope"
        ? !earlierWords.has(markdown.slice(span.start, span.end))
        : !NOT_FOR_PROSE.has(rule);
    if (report.problems.every(({ kind }) => kind === "budget" || kind === "limit" || kind === "internal")) {
      const findings = report.findings
        .filter(holdsInProse)
        .map((finding) => ({ ...finding, fixes: finding.fixes.filter(({ edits }) => fitsIn(block, edits, markdown)) }));
      reports.push({ ...report, findings });
    }
    for (const word of markdown.slice(block.start, block.end).split(/[^\p{L}\p{N}_]+/u)) earlierWords.add(word);
  }
  return {
    ...EMPTY_REPORT,
    findings: reports.flatMap(({ findings }) => findings),
    problems: reports.flatMap(({ problems }) => problems),
    mistakes: reports.flatMap(({ mistakes }) => mistakes),
  };
}

/** A new line would lack the prompt, or the list's indentation, that the block's other lines have. */
export function fitsIn(block: RubyBlock, edits: readonly Edit[], markdown: string): boolean {
  return edits.every(({ span: { start, end }, text }) => {
    const isInside = block.start <= start && end < block.end;
    return isInside && (block.isPlain || !/\n/.test(text + markdown.slice(start, end)));
  });
}
