// The small valid programs of snippets.txt.
import { readFileSync } from "node:fs";
import path from "node:path";

export const SNIPPETS = readFileSync(path.join(__dirname, "snippets.txt"), "utf8")
  .split(/\r?\n/)
  .filter((line) => line !== "")
  .map((line) => line.replaceAll("⏎", "\n"));

/** Those that change how the text far after them is read, and some that do not. */
export const UNSETTLING_TOKENS = [
  ..."\"'/#%{}()\n x",
  "<<A",
  "\nA\n",
  "#{",
  "\n=begin\n",
  "\n=end\n",
  "\n.",
  "def ",
  "\nend\n",
  "😀",
];
