import assert from "node:assert/strict";
import { Lines } from "../../server/src/syntax/lines";
import type { RubyParser } from "../../server/src/syntax/parser";
import { DisableComments } from "../../server/src/workspace/disable-comments";
import { disablingEdits } from "../../server/src/workspace/disable-fix";
import { applyEdits } from "../../server/src/workspace/edits";
import { loadParser } from "../../server/src/workspace/load-parser";

const RULE = "lost-assignment";

describe("disable comments", () => {
  let parser: RubyParser;
  before(async () => (parser = await loadParser()));

  const commentsIn = (text: string) => parser.parse(text).comments;
  const read = (text: string) => new DisableComments(text, new Lines(text), commentsIn(text));

  /** The rule must be disabled at each `off` in the program, and at no `on`. */
  function holds(...lines: string[]): void {
    const text = lines.join("\n");
    const comments = read(text);
    for (const { 0: word, index } of text.matchAll(/\b(on|off)\b/g)) {
      assert.equal(comments.disables(RULE, index), word === "off", `line ${new Lines(text).lineOf(index)}`);
    }
  }

  it("cover their own line when they follow code", () => {
    holds("on", `off # aliascope:disable ${RULE}`, "on # aliascope:disable repeated-element");
    holds(`off # aliascope:disable repeated-element, ${RULE} -- it is meant\r`, "on");
    holds("off # rubocop:disable Lint/Void # aliascope:disable all");
  });

  it("cover a region when they stand alone", () => {
    holds("on", `  # aliascope:disable ${RULE}`, "off", `# aliascope:enable ${RULE}`, "on");
    holds("# aliascope:disable all", "off", `on # aliascope:enable ${RULE}`, "off", "# aliascope:enable all", "on");
  });

  it("are not found in strings, documentation or commented-out code", () => {
    holds('on("# aliascope:disable all")', "<<~A", "# aliascope:disable all", "A", "on");
    holds("=begin", "# aliascope:disable all", "=end", "on");
    holds("# x # aliascope:disable all", "on");
  });

  it("are understood as other linters spell them", () => {
    const trailing = [
      `# Aliascope:Disable ${RULE}`,
      `## aliascope: disable ${RULE}`,
      `#aliascope:todo ${RULE}`,
      `# aliascope:disable-line ${RULE}`,
      `# aliascope-disable-line ${RULE}`,
      `# aliascope:ignore[${RULE}]`,
      `# aliascope:disable repeated-element ${RULE}`,
      `# aliascope:disable ${RULE} because all is well`,
      `# aliascope:disable ${RULE}, rubocop:disable Lint/Void`,
      `# rubocop:disable Lint/Void, aliascope:disable ${RULE}`,
      `# aliascope:disable repeated-element # aliascope:disable ${RULE}`,
    ];
    const above = [`# aliascope:disable-next-line ${RULE}`, `  # aliascope:ignore ${RULE}\n# why`];
    const opening = ["## aliascope:disable all", "# rubocop:disable Lint/Void # aliascope:todo all"];
    const programs = [
      ...trailing.map((comment) => `on\noff ${comment}\non`),
      ...above.map((comment) => `on\n${comment}\noff\non`),
      ...opening.map((comment) => `on\n${comment}\noff\noff\n# rubocop:enable all # Aliascope:enable all\non`),
      "off\n# aliascope:disable-file all\noff",
    ];
    for (const program of programs) {
      holds(program);
      assert.deepEqual(read(program).mistakes, [], program);
    }
  });

  it("name what they do not understand, and leave prose alone", () => {
    for (const comment of ["aliascope:disabel all", "aliascope:skip", "aliscope:disable all", "Aliascope: mute all"]) {
      holds(`on # ${comment} -- aliascope`);
      assert.match(read(`a # ${comment}`).mistakes[0].message, /is not understood/);
    }
    for (const prose of [
      "Aliascope ignores all this",
      "aliascope: see the docs",
      "Aliascope::Thing",
      "aliascope.yml",
      "Ruby raises nothing. Aliascope: error frozen-mutation",
    ]) {
      assert.deepEqual(read(`a # ${prose}`).mistakes, []);
    }
  });

  it("end a region at a mistyped enable, and say so", () => {
    const typed = [":enabel all", ":enable", ":enable lost-asignment", ":enable-all", ":re-enable all", ":end"];
    for (const comment of [...typed.map((it) => `aliascope${it}`), `alisacope:enable ${RULE}`]) {
      const program = `# aliascope:disable ${RULE}\noff\n# ${comment}\non`;
      holds(program);
      assert.equal(read(program).mistakes.length, 1, comment);
    }
    const other = read(`# aliascope:disable ${RULE}\n# aliascope:enable repeated-element\n`);
    assert.match(other.mistakes[0].message, /ends nothing/);
  });

  it("report a wrong or missing name", () => {
    const { mistakes } = read("a # aliascope:disable lost-asignment, lost_assignment\nb # aliascope:disable\n");
    assert.equal(mistakes.length, 3);
    assert.match(mistakes[1].message, /did you mean `lost-assignment`/);
    assert.match(mistakes[2].message, /names no rule/);
  });

  const OFF = `# aliascope:disable ${RULE}`;
  const ON = `# aliascope:enable ${RULE}`;
  const placements: [string, string, string][] = [
    ["after the code", "off\r\nb\r\n", `off ${OFF}\r\nb\r\n`],
    ["after another comment", "off # why", `off # why ${OFF}`],
    [
      "into a directive that is there",
      "off # aliascope:disable repeated-element -- meant\n",
      `off # aliascope:disable repeated-element, ${RULE} -- meant\n`,
    ],
    ["after a heredoc's opener", "off(<<~A)\nx\nA\n", `off(<<~A) ${OFF}\nx\nA\n`],
    ["around a heredoc", "  p <<~A\nx\n#{off}\nA\nb\n", `  ${OFF}\n  p <<~A\nx\n#{off}\nA\n  ${ON}\nb\n`],
    ["around a string of two lines", 'off("a\nb")', `${OFF}\noff("a\nb")\n${ON}`],
    ["around a list of words", "off %w[a\nb]\nc\n", `${OFF}\noff %w[a\nb]\n${ON}\nc\n`],
    ["around a continued line", "off + \\\n  1\nb\n", `${OFF}\noff + \\\n  1\n${ON}\nb\n`],
  ];
  for (const [where, text, expected] of placements) {
    it(`are written ${where}`, () => {
      const result = applyEdits(text, disablingEdits(text, RULE, text.indexOf("off"), commentsIn));
      assert.equal(result, expected);
      holds(result);
    });
  }
});
