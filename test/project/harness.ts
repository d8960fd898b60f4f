// Builds a project from texts, and analyses its files.

import { Project } from "../../server/src/project/project";
import type { RubyParser } from "../../server/src/syntax/parser";
import { Analysis } from "../../server/src/views/analysis";
import { Check } from "../../server/src/views/check";
import { loadParser } from "../../server/src/workspace/load-parser";

export async function projectOf(files: Record<string, string>) {
  return projectIn(await loadParser(), files);
}

/** Paths are taken from `/app`, and the first folder of one that begins with `/` is a root of its own. */
export function projectIn(parser: RubyParser, files: Record<string, string>) {
  const project = new Project(parser, 20_000_000);
  const whereabouts = (name: string) => {
    const path = name.startsWith("/") ? name : `/app/${name}`;
    return { project, path, root: path.slice(0, path.indexOf("/", 1)) };
  };
  for (const [name, text] of Object.entries(files)) {
    const { path, root } = whereabouts(name);
    project.put(project.read(path, root, text));
  }
  return {
    project,
    analysisOf: (name: string, text = files[name]) =>
      new Analysis(name.endsWith(".erb") ? parser.forTemplates : parser, text, whereabouts(name)),
    checkOf: (name: string) => Check.of(parser, files[name], whereabouts(name)),
  };
}

/** Several files in one text, each after a line such as `#--- lib/cart.rb`. */
export function filesIn(text: string): Record<string, string> {
  const [, ...parts] = text.split(/^#--- (.+)\n/m);
  return Object.fromEntries(parts.flatMap((part, index) => (index % 2 === 0 ? [[part, parts[index + 1]]] : [])));
}
