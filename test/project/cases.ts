// Small projects with a fault that crosses files, marked `# BUG`, and correct ones. The `main.rb` of each only shows
// the fault at run time, so the library files are also judged without it.

import { isAlarm } from "../rules/cases";
import { fixturesIn, type Fixture } from "../rules/harness";
import { filesIn, projectOf } from "./harness";

export function projectCases(kind: "bug" | "ok"): Fixture[] {
  return fixturesIn("../project/cases").filter(({ name }) => name.endsWith(`.${kind}.rb`));
}

/** Each with its own and its related places, as `path:line`. */
export async function findingsIn(files: Record<string, string>) {
  const project = await projectOf(files);
  return Object.keys(files).flatMap((name) => {
    const check = project.checkOf(name);
    return check.findings().map((finding) => {
      const here = (offset: number) => `/app/${name}:${check.lines.lineOf(offset)}`;
      const related = finding.related.map((it) =>
        it.elsewhere ? `${it.elsewhere.path}:${it.elsewhere.line}` : here(it.span.start),
      );
      return { ...finding, places: [here(finding.span.start), ...related] };
    });
  });
}

export function filesOf({ source }: Fixture, withDriver: boolean): Record<string, string> {
  return Object.fromEntries(Object.entries(filesIn(source)).filter(([name]) => withDriver || name !== "main.rb"));
}

/** With 20,000 characters of comment in each. */
export function lengthened(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, `${text}${"# Padding.\n".repeat(1_820)}`]),
  );
}

export async function isCaught(files: Record<string, string>): Promise<boolean> {
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (line.endsWith("# BUG") ? `/app/${name}:${index + 1}` : [])),
  );
  const findings = await findingsIn(files);
  return findings.some(({ severity, places }) => severity !== "hint" && places.some((it) => marked.includes(it)));
}

export async function alarmsIn(files: Record<string, string>): Promise<string[]> {
  return (await findingsIn(files)).filter(isAlarm).map(({ places, message }) => `${places[0]}: ${message}`);
}
