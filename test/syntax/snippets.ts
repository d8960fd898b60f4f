// The small valid programs of snippets.txt.
import { readFileSync } from "node:fs";
import path from "node:path";

export const SNIPPETS = readFileSync(path.join(__dirname, "snippets.txt"), "utf8")
  .split(/\r?\n/)
  .filter((line) => line !== "")
  .map((line) => line.replaceAll("⏎", "\n"));
