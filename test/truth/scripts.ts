// Short programs that are kept many to a file, each after a line of dashes and its title.

import { readFileSync } from "node:fs";

export function scriptsIn(name: string): { title: string; source: string }[] {
  const [, ...scripts] = readFileSync(`${__dirname}/../fixtures/scripts/${name}.txt`, "utf8").split(/^# ---- /m);
  return scripts.map((text) => ({
    title: text.slice(0, text.indexOf("\n")),
    source: text.slice(text.indexOf("\n") + 1),
  }));
}
