// A routine's version changes with all that its effects depend on, and with little else.

import assert from "node:assert/strict";
import { routinesIn } from "../../server/src/effects/cache";
import { outlineOf } from "../../server/src/project/outline";
import { loadParser } from "../../server/src/workspace/load-parser";

const SORT = "def go(list) = list.sort!";

/** Each pair is two bodies of one class, whose last routine is compared. */
const DIFFERENT: Record<string, [string, string]> = {
  "its text": [SORT, "def go(list) = list.sort"],
  "its side": [SORT, `class << self\n${SORT}\nend`],
  "its signature": [SORT, `#: (Integer) -> void\n${SORT}`],
  "its place among its namesakes": [SORT, `def go(list) = list\n${SORT}`],
  "a heredoc that lies after it": ["def go(list) = <<~A\n#{list.pop}\nA", "def go(list) = <<~A\n#{list.last}\nA"],
  "a variable that its block may capture": ["list = []\nGO = -> { list.pop }", "rest = []\nGO = -> { list.pop }"],
};

const SAME: Record<string, [string, string]> = {
  "a comment above it": [SORT, `# Sorts.\n${SORT}`],
  "a method before it": [SORT, `def other = 1\n${SORT}`],
  "another method's heredoc": [`def other = <<~A\n1\nA\n${SORT}`, `def other = <<~A\n2\nA\n${SORT}`],
};

async function versionOfLast(body: string): Promise<number> {
  const program = (await loadParser()).parseAt(`class Desk\n${body}\nend\n`, 1_000);
  return outlineOf(program).versions[routinesIn(program).length - 1];
}

describe("a routine's version", () => {
  for (const [what, [before, after]] of Object.entries(DIFFERENT))
    it(`changes with ${what}`, async () => assert.notEqual(await versionOfLast(before), await versionOfLast(after)));
  for (const [what, [before, after]] of Object.entries(SAME))
    it(`outlasts ${what}`, async () => assert.equal(await versionOfLast(before), await versionOfLast(after)));
});
