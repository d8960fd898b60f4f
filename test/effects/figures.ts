// How well effects are told, and how many faults that real projects went on to fix are found.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { share } from "../truth/tally";
import { tallyOf, traceArguments, workloads } from "./traced-arguments";

type Row = readonly [label: string, value: string | number];

const CLI = join(__dirname, "../../dist/cli.js");

export async function effectFigures(): Promise<{ rows: Row[]; wrong: number }> {
  const traced = [];
  for (const workload of Object.values(workloads())) traced.push(...(await traceArguments(workload)));
  const { changed, toldAsChanges, left, toldAsLeaves, wrong } = tallyOf(traced);
  const rows: Row[] = [
    ["changed, told as changes", share(toldAsChanges, changed)],
    ["others, told as leaves", share(toldAsLeaves, left)],
    ...wrong.map((place): Row => ["wrongly left alone", place]),
  ];
  return { rows, wrong: wrong.length };
}

/** `lines` are the faulty ones of `file` at the commit `parent`, and `roots` the folders to index. */
type RealFix = Record<"repo" | "fix" | "parent" | "roots" | "file" | "lines" | "kind", string>;

interface Place {
  readonly path: string;
  readonly line: number;
}

type Finding = Place & { readonly severity: string; readonly message: string; readonly related: readonly Place[] };

/** `CLONES` says where each repository's git directory lies, with `{owner}` and `{name}` in it. */
export async function realFixFigures(table: "tuned" | "held-out"): Promise<{ rows: Row[] }> {
  const clones = process.env.CLONES;
  if (!clones) return { rows: [["not measured", "set CLONES, as in CLONES='clones/{owner}/{name}/.git'"]] };
  const [header, ...lines] = readFileSync(join(__dirname, "real-fixes", `${table}.tsv`), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  const fixes = lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])) as RealFix);
  const found = fixes.filter((fix) => isFound(fix, clones));
  const ofKind = (all: readonly RealFix[], kind: string) => all.filter((it) => it.kind === kind).length;
  const kinds = [...new Set(fixes.map(({ kind }) => kind))].sort();
  return {
    rows: [
      ["found", share(found.length, fixes.length)],
      ...kinds.map((kind): Row => [`  ${kind}`, `${ofKind(found, kind)} of ${ofKind(fixes, kind)}`]),
    ],
  };
}

/** A finding above a hint lies at, or links to, a faulty line, and the fix removes it. */
function isFound(fix: RealFix, clones: string): boolean {
  const ranges = fix.lines.split(",").map((range) => range.split("-").map(Number));
  const touches = ({ path, line }: Place) =>
    path === fix.file && ranges.some(([from, to = from]) => from <= line && line <= to);
  const before = findingsAt(fix, fix.parent, clones);
  const atFault = before.filter((it) => it.severity !== "hint" && [it, ...it.related].some(touches));
  const after = atFault.length > 0 ? findingsAt(fix, fix.fix, clones) : [];
  // The fix shifts lines, so findings are compared by their wording.
  const wording = ({ path, severity, message }: Finding) => `${path} ${severity} ${message.replace(/\d+/g, "")}`;
  const count = (all: readonly Finding[], one: Finding) => all.filter((it) => wording(it) === wording(one)).length;
  return atFault.some((it) => count(after, it) < count(before, it));
}

function findingsAt({ repo, roots, file }: RealFix, commit: string, clones: string): Finding[] {
  const [owner, name] = repo.split("/");
  const gitDir = clones.replace("{owner}", owner).replace("{name}", name);
  const tree = mkdtempSync(join(tmpdir(), "real-fixes-"));
  try {
    const archive = execFileSync("git", ["--git-dir", gitDir, "archive", commit, ...roots.split(",")], {
      maxBuffer: 2 ** 29,
    });
    execFileSync("tar", ["-xC", tree], { input: archive });
    const words = [CLI, "check", "--no-cache", "--format", "json", "--index", ".", file];
    return JSON.parse(spawnSync(process.execPath, words, { cwd: tree, encoding: "utf8", maxBuffer: 2 ** 28 }).stdout)
      .findings;
  } finally {
    rmSync(tree, { recursive: true });
  }
}
