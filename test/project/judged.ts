// The verdicts and findings of one file in a project, in short.

import { projectOf } from "./harness";

export async function judged(files: Record<string, string>, name = "board.rb") {
  const project = await projectOf(files);
  const findings = project.checkOf(name).findings();
  return {
    verdicts: project
      .analysisOf(name)
      .explain()
      .comparisons.map(({ verdict }) => (verdict === "maybe" ? "unknown" : verdict)),
    rules: findings.filter(({ severity }) => severity !== "hint").map(({ rule }) => rule),
  };
}

export const TRUSTED = { verdicts: ["same"], rules: ["frozen-mutation"] };
export const DOUBTED = { verdicts: ["unknown"], rules: [] };
