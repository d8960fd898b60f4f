// Reads the playground's lessons: the ideas from playground/lessons/, and the rules from their own pages.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Gives what playground/src/lessons.ts calls a `Lesson`, in the menu's order. */
export function readLessons(root) {
  const read = (...parts) => readFileSync(join(root, ...parts), "utf8");
  const ideas = readdirSync(join(root, "playground/lessons"))
    .sort((a, b) => parseInt(a) - parseInt(b))
    .map((name) => ({
      id: name.replace(/^\d+-|\.md$/g, ""),
      group: "Ideas",
      ...partsOf(read("playground/lessons", name)),
    }));
  const rules = Array.from(read("docs/rules/README.md").matchAll(/^\| \[([a-z-]+)\]\(\1\.md\)/gm), ([, id]) => {
    const page = read("docs/rules", `${id}.md`);
    const repaired = codeIn(page.slice(page.indexOf("\n## Repaired")));
    return { id, group: "Rules", ...partsOf(page), repaired };
  });
  return [...ideas, ...rules];
}

/** The title, the text before the first section or code, and the first Ruby. Links to other pages become plain text. */
function partsOf(page) {
  const [, title, text] = /^# (.+)\n([^]*?)^(?:## |```)/m.exec(page);
  return { title, text: text.replace(/\[([^\]]+)\]\([^)]+\.md[^)]*\)/g, "$1").trim(), code: codeIn(page) };
}

function codeIn(markdown) {
  return /^```ruby\n([^]*?)^```/m.exec(markdown)[1];
}
