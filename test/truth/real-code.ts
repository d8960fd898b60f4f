// The trace check over files of Ruby's standard library, each driven by a script in workloads/.

import { readFileSync } from "node:fs";
import { CRuby, rubyLiteral } from "./cruby";
import { traceCheck, type Explain, type TraceReport } from "./trace-check";

/** As given to `require`. The first segment names the workload. */
export const LIBRARIES = [
  ["optparse", "erb", "erb/compiler", "csv", "csv/parser", "csv/table", "csv/row", "csv/writer", "set", "pp"],
  ["uri/generic", "uri/common", "logger", "logger/log_device", "tsort", "ostruct", "matrix", "time"],
  ["rexml/element", "rexml/parent", "delegate"],
].flat();

const ruby = new CRuby();

export async function checkLibrary(
  feature: string,
  explain: Explain,
): Promise<{ source: string; report: TraceReport }> {
  const [path, source] = await ruby.evaluate<[string, string]>(
    `path = $LOAD_PATH.resolve_feature_path(${rubyLiteral(feature)}).last; [path, File.read(path)]`,
  );
  const workload = readFileSync(`${__dirname}/workloads/${feature.split("/")[0]}.rb`, "utf8");
  return { source, report: await traceCheck(source, explain(source), { library: { path, workload } }) };
}
