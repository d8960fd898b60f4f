// Holds what is said of each parameter against what CRuby sees happen to the arguments of real libraries at work.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../../server/src/project/group-by";
import { projectOf } from "../project/harness";
import { CRuby, rubyLiteral } from "../truth/cruby";
import { methodsIn } from "./harness";

const FOLDERS = [join(__dirname, "../truth/workloads"), join(__dirname, "workloads")];

const ruby = new CRuby(readFileSync(join(__dirname, "argument-tracer.rb"), "utf8"));

type Seen = [path: string, line: number, method: string, parameter: string, changed: boolean];

export interface TracedArgument {
  readonly place: string;
  readonly changed: boolean;
  readonly effect: "changes" | "leaves" | "unknown";
}

export function workloads(): Record<string, string> {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(folder).map((name) => [name.replace(".rb", ""), join(folder, name)]),
  );
  return Object.fromEntries(paths.map(([name, path]) => [name, readFileSync(path, "utf8")]));
}

/** The project is every file that the workload loads. */
export async function traceArguments(workload: string): Promise<TracedArgument[]> {
  const requires = workload.match(/^require .*/gm)?.join("\n") ?? "";
  const source = `${requires}\nArgumentTracer.run(${rubyLiteral(workload)})`;
  const [seen, texts] = await ruby.evaluate<[Seen[], Record<string, string>]>(source, { timeoutMs: 300_000 });
  const { project } = await projectOf(texts);
  const methods = new Map<string, ReturnType<typeof methodsIn>>();
  return seen.flatMap(([path, line, name, parameter, changed]) => {
    if (!(path in texts)) return [];
    if (!methods.has(path)) methods.set(path, methodsIn(project, path));
    const method = methods.get(path)!.find((it) => it.line === line && it.method === name);
    const effect = method?.parameters.find((it) => it.name === parameter)?.effect ?? "unknown";
    return { place: `${path}:${line} ${name}(${parameter})`, changed, effect };
  });
}

export function tallyOf(all: readonly TracedArgument[]) {
  const traced = [...groupBy(all, ({ place }) => place).values()].map(
    (it) => it.find(({ changed }) => changed) ?? it[0],
  );
  const [changed, left] = [traced.filter((it) => it.changed), traced.filter((it) => !it.changed)];
  return {
    changed: changed.length,
    toldAsChanges: changed.filter(({ effect }) => effect === "changes").length,
    left: left.length,
    toldAsLeaves: left.filter(({ effect }) => effect === "leaves").length,
    wrong: changed.filter(({ effect }) => effect === "leaves").map(({ place }) => place),
  };
}
