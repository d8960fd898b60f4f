import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import type { CheckResult } from "../../cli/src/formats/result";
import { githubReport } from "../../cli/src/formats/github";
import { sarifReport } from "../../cli/src/formats/sarif";
import { textReport } from "../../cli/src/formats/text";
import { isFailure } from "../../cli/src/problems";
import { Lines } from "../../server/src/syntax/lines";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { aliascope, RULE } from "./command";

/** One finding at `here!`, related to `there`. */
function resultFor(text: string, message: string, path = "a.rb"): CheckResult {
  const spanOf = (word: string) => ({ start: text.indexOf(word), end: text.indexOf(word) + word.length });
  const related = [{ span: spanOf("there"), message: "made here" }];
  const finding = { rule: RULE, severity: "warning" as const, span: spanOf("here!"), message, related, fixes: [] };
  return {
    files: [{ path, lines: new Lines(text), findings: [finding], baselined: 0, problems: [], fixed: [] }],
    written: [],
    problems: [],
    hints: false,
    otherFile: assert.fail,
  };
}

describe("the formats of check", () => {
  it("text lines its marks up with tabs and wide characters", () => {
    const expected = [
      `a.rb:3:10: warning: Changed. [${RULE}]`,
      "  1 | x = there",
      "    |     ----- made here",
      '  3 |   p "表表", here!',
      "    |             ^^^^^",
      "",
      "1 file: 1 warning.",
    ];
    const report = textReport(resultFor('x = there\n\n\tp "表表", here!\n', "Changed."));
    assert.equal(stripVTControlCharacters(report), expected.join("\n"));
  });

  it("text shortens a line that goes on for pages", () => {
    const report = textReport(resultFor(`there;${"a;".repeat(5000)}here!;${"b;".repeat(5000)}`, "Changed."));
    assert.match(report, /….*here!.*…/);
    assert.ok(report.length < 1000);
  });

  it("text only counts the places that were analysed less deeply, which are no failure", () => {
    const problem = { path: "a.rb", line: 1, column: 1, kind: "budget" as const, message: "`huge` is too long" };
    const report = textReport({ ...resultFor("there; here!", "Changed."), problems: [problem] });
    assert.match(report, /less deeply in 1 place/);
    assert.doesNotMatch(report, /huge/);
    assert.equal(isFailure(problem), false);
  });

  it("github escapes what would end a property or start a command", () => {
    assert.equal(
      githubReport(resultFor("there\nhere!", "100%\n::error::x", "a,b:c.rb")),
      `::warning file=a%2Cb%3Ac.rb,line=2,endLine=2,col=1,endColumn=6,title=${RULE}::100%25%0A::error::x%0ALine 1: made here`,
    );
  });

  it("sarif escapes placeholders, links and paths", () => {
    const [result] = JSON.parse(sarifReport(resultFor("there\nhere!", "{0} h[k](1)", "a b/#é.rb"))).runs[0].results;
    assert.equal(result.message.text, "{{0}} h\\[k\\](1)\n[made here](1)");
    assert.equal(result.locations[0].physicalLocation.artifactLocation.uri, "a%20b/%23%C3%A9.rb");
  });

  it("sarif describes each rule, and gives a finding a fingerprint that outlasts moves and new words", () => {
    const runOf = (text: string, message: string) => JSON.parse(sarifReport(resultFor(text, message))).runs[0];
    const { tool, results } = runOf("there\nhere!", "Changed.");
    const [{ shortDescription, fullDescription }] = tool.driver.rules;
    assert.match(shortDescription.text, /^The one default object .*\.$/);
    assert.match(fullDescription.text, /every missing key/);
    assert.deepEqual(
      runOf("\n\nthere\n  here!", "Other.").results[0].partialFingerprints,
      results[0].partialFingerprints,
    );
    assert.notDeepEqual(
      runOf("there\ndef f\n  here!", "").results[0].partialFingerprints,
      results[0].partialFingerprints,
    );
  });

  it("each reports a finding and a missing file through the real command", () => {
    const project = scratchFolder({ "a.rb": BUG });
    const output = (format: string) => aliascope(project, ["check", "a.rb", "gone.rb", "--format", format]).stdout;

    assert.match(output("text"), /^a\.rb:2:1: warning: .*\n {2}1 \| h = Hash\.new\(\[\]\)\n/m);
    assert.match(output("github"), /^::warning file=a\.rb,line=2,[^]*^::error file=gone\.rb,/m);

    const { version, runs } = JSON.parse(output("sarif"));
    const [{ tool, results, invocations }] = runs;
    const result = results.find(({ ruleId }) => ruleId === RULE);
    assert.equal(version, "2.1.0");
    assert.equal(tool.driver.rules[result.ruleIndex].id, RULE);
    assert.equal(result.locations[0].physicalLocation.region.startLine, 2);
    assert.equal(invocations[0].executionSuccessful, false);
  });

  it("none lets a control character from the program through", () => {
    const hostile = "\x1b[2J\x9b\x07\u202e";
    const project = scratchFolder({ "a.rb": `h = Hash.new([])\nh["${hostile}"] << 1\ns = "${hostile}"\np h, s\n` });
    const calls = [
      ...["text", "json", "sarif", "github"].map((format) => ["check", "--format", format, ".", hostile]),
      ...["text", "json"].map((format) => ["explain", "a.rb", "--format", format]),
      ...["svg", "mermaid", "dot", "json"].map((format) => ["heap", "a.rb", "--format", format]),
    ];
    for (const call of calls) {
      const { stdout, stderr } = aliascope(project, call);
      assert.notEqual(stdout, "", call.join(" "));
      assert.doesNotMatch(stdout + stderr, /(?![\n\t])[\p{Cc}\u202e]/u, call.join(" "));
    }
  });
});
