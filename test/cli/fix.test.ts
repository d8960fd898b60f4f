import assert from "node:assert/strict";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { checkFile } from "../../cli/src/check-file";
import { CommandProject } from "../../cli/src/project";
import { replaceFile } from "../../cli/src/replace-file";
import { Reporter } from "../../cli/src/reporter";
import { findTargets } from "../../cli/src/targets";
import type { AnalysisThread } from "../../server/src/workspace/analysis-thread";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { checkJson, RULE } from "./command";

/** An analysis whose one rule replaces each X for certain and each Y on a guess, and for which `Z!` does not parse. */
const thread = {
  ask: async ({ text }: { text: string }) => ({
    findings: [...text.matchAll(/[XY]/g)].map(({ 0: letter, index }) => {
      const span = { start: index, end: index + 1 };
      const fixes = [{ title: "Use Z", edits: [{ span, text: "\nZ" }], certain: letter === "X" }];
      return { rule: RULE, severity: "warning", span, message: "", related: [], fixes };
    }),
    problems: text.includes("Z!") ? [{ kind: "syntax", span: { start: 0, end: 0 }, message: "" }] : [],
    mistakes: [],
  }),
} as unknown as AnalysisThread;

async function fix(file: string) {
  const search = await findTargets([file], {});
  const project = new CommandProject(search, [thread]);
  return { ...(await checkFile(search.targets[0], project, new Reporter(thread), true)), bytes: readFileSync(file) };
}

const fixContents = (contents: string | Buffer, others = {}) =>
  fix(path.join(scratchFolder({ "a.rb": contents, ...others }), "a.rb"));

describe("aliascope check --fix", () => {
  it("applies only the certain fixes, and reports what is left where it is now", async () => {
    const { bytes, fixed, findings, lines } = await fixContents("X Y");
    assert.equal(String(bytes), "\nZ Y");
    assert.deepEqual(fixed, [{ rule: RULE, title: "Use Z" }]);
    assert.deepEqual(
      findings.map(({ span }) => lines.placeOf(span.start)),
      [{ line: 2, column: 3 }],
    );
  });

  it("thaws a literal whose change always raises, and leaves a guess alone", () => {
    const program = (literal: string) =>
      `# frozen_string_literal: true\r\n\r\ntext = ${literal}\r\ntext << "b"\r\nlow, high = 0\r\np text, low, high\r\n`;
    const project = scratchFolder({ "a.rb": program('"a"') });
    const { status, report } = checkJson(project, ["--fix"]);
    assert.equal(readFileSync(path.join(project, "a.rb"), "utf8"), program('+"a"'));
    assert.deepEqual([status, report.findings.map(({ rule }) => rule)], [1, ["surprising-assignment"]]);
  });

  it("does not guess that a shared default was meant to be a block", () => {
    const project = scratchFolder({ "a.rb": BUG });
    const { status, places } = checkJson(project, ["--fix"]);
    assert.deepEqual({ status, places }, { status: 1, places: ["a.rb:2:1"] });
    assert.equal(readFileSync(path.join(project, "a.rb"), "utf8"), BUG);
  });

  it("comes back for fixes that touched", async () => {
    assert.equal(String((await fixContents("XXX")).bytes), "\nZ\nZ\nZ");
  });

  const savings: Record<string, (text: string) => Buffer> = {
    "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
    CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "Latin-1": (text) => Buffer.from(`# encoding: iso-8859-1\n# é\n${text}`, "latin1"),
    "a stray byte": (text) => Buffer.from(`# é\n${text}`, "latin1"),
    "UTF-16": (text) => Buffer.from(`\ufeff# 😀\n${text}`, "utf16le"),
  };
  for (const [name, save] of Object.entries(savings)) {
    it(`keeps ${name}`, async () => assert.deepEqual((await fixContents(save("p X\n"))).bytes, save("p \nZ\n")));
  }

  it("keeps the mode and a link, and leaves no other file behind", async () => {
    const project = scratchFolder({ "a.rb": "X" });
    const [file, link] = [path.join(project, "a.rb"), path.join(project, "link.rb")];
    chmodSync(file, 0o751);
    const { mode } = statSync(file);
    symlinkSync("a.rb", link);
    await fix(link);
    assert.equal(readFileSync(file, "utf8"), "\nZ");
    assert.equal(statSync(file).mode, mode);
    assert.ok(lstatSync(link).isSymbolicLink());
    assert.deepEqual(readdirSync(project).sort(), ["a.rb", "link.rb"]);
  });

  const untouched: [string, string, string][] = [
    ["code that is broken", "X Z!", ""],
    ["code that the fixes would break", "X X!", ""],
    ["the findings of a rule that is off", "X", `rules:\n  ${RULE}: off\n`],
    ["a file whose configuration has a mistake", "X", "exlude: [a.rb]\n"],
  ];
  for (const [what, text, configuration] of untouched) {
    it(`leaves alone ${what}`, async () => {
      const { bytes, fixed } = await fixContents(text, { ".aliascope.yml": configuration });
      assert.deepEqual([String(bytes), fixed], [text, []]);
    });
  }

  it("refuses a file whose bytes would not survive its encoding", async () => {
    const original = Buffer.from("# encoding: cp932\n# \xff\nX", "latin1");
    const { bytes, problems, findings } = await fixContents(original);
    assert.deepEqual(bytes, original);
    assert.match(problems[0].message, /^not fixed: .*encoding/);
    assert.equal(findings.length, 1);
  });

  it("does not write over a change made meanwhile", async () => {
    const project = scratchFolder({ "a.rb": "newer" });
    const file = path.join(project, "a.rb");
    await assert.rejects(replaceFile(file, Buffer.from("older"), Buffer.from("fixed")), /changed while/);
    assert.equal(readFileSync(file, "utf8"), "newer");
    assert.deepEqual(readdirSync(project), ["a.rb"]);
  });
});
