// `aliascope effects`: what each method of a file does to its arguments and to other state, and what it returns.

import type { MethodReport } from "../../server/src/views/view-data";
import { printable, printableJson } from "../../server/src/workspace/printable";
import type { ExitStatus } from "./exit-status";
import { showFile } from "./single-file";
import type { IndexOptions } from "./targets";
import { styled } from "./terminal";
import type { Threads } from "./threads";

export interface EffectsOptions extends IndexOptions {
  readonly format: "text" | "json";
}

export function effects(path: string, options: EffectsOptions, threads: Threads): Promise<ExitStatus> {
  return showFile(path, options, threads, async (subject, _lines, nameOf) => {
    const methods = (await threads.first.ask(subject, "effects", null)).map((method) => ({
      ...method,
      parameters: method.parameters.map((parameter) => ({
        ...parameter,
        at: parameter.at.map((place) => ({ ...place, path: nameOf(place.path) })),
      })),
    }));
    if (options.format === "json") return printableJson({ version: 1, methods });
    return methods.map((method) => described(method, nameOf(null))).join("\n\n") || "The file defines no method.";
  });
}

function described({ name, line, parameters, changes, returns }: MethodReport, ownPath: string): string {
  const sentences = [
    ...parameters.map((parameter) => ofParameter(parameter, ownPath)),
    ...(changes.length > 0 ? [`may change ${changes.join(", ")}`] : []),
    ...(returns.length > 0 ? [`may return ${returns.map(ofResult).join(", or ")}`] : []),
  ];
  const heading = `${styled("bold", printable(name))}  ${styled("dim", `${printable(ownPath)}:${line}`)}`;
  return [heading, ...sentences.map((sentence) => `  ${printable(sentence)}`)].join("\n");
}

function ofParameter(
  { name, effect, isSure, keptIn, at }: MethodReport["parameters"][number],
  ownPath: string,
): string {
  const places = new Set(at.map(({ path, line }) => (path === ownPath ? `line ${line}` : `${path ?? ""}:${line}`)));
  const kept = keptIn.length > 0 ? `, and keeps it in ${keptIn.join(", ")}` : "";
  switch (effect) {
    case "changes":
      return `${isSure ? "changes" : "may change"} ${name} (${[...places].join(", ")})${kept}`;
    case "leaves":
      return `leaves ${name} unchanged${kept}`;
    case "unknown":
      return `has an unknown effect on ${name}${kept}`;
  }
}

function ofResult({ kind, of = "" }: MethodReport["returns"][number]): string {
  switch (kind) {
    case "new":
      return "a new object";
    case "same":
      return `the same object as ${of}`;
    case "shallowCopy":
      return `a shallow copy of ${of}`;
    case "unknown":
      return "an object of unknown origin";
  }
}
