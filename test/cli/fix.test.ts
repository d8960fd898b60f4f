import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs, { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { text as textOf } from "node:stream/consumers";
import { mock } from "node:test";
import { setTimeout } from "node:timers/promises";
import { analyseFile, fixFile } from "../../cli/src/analysed-file";
import { FixedFiles } from "../../cli/src/fixed-files";
import { readText } from "../../cli/src/input";
import { replaceFile } from "../../cli/src/replace-file";
import { FindingSelection } from "../../cli/src/selection";
import { findTargets } from "../../cli/src/targets";
import { Lines } from "../../server/src/syntax/lines";
import type { FileReport } from "../../server/src/workspace/queries";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { checkJson, CLI, RULE } from "./command";

/** An analysis whose one rule replaces each X for certain and each Y on a guess, and for which `Z!` does not parse. */
const analyse = async (text: string) =>
  ({
    findings: [...text.matchAll(/[XY]/g)].map(({ 0: letter, index }) => {
      const span = { start: index, end: index + 1 };
      const fixes = [{ title: "Use Z", edits: [{ span, text: "\nZ" }], certain: letter === "X" }];
      return { rule: RULE, severity: "warning", span, message: "", related: [], fixes };
    }),
    problems: text.includes("Z!") ? [{ kind: "syntax", span: { start: 0, end: 0 }, message: "" }] : [],
    mistakes: [],
  }) as unknown as FileReport;

async function fixAll(given: string) {
  const { targets, folders } = await findTargets([given], {});
  const fixedFiles = new FixedFiles(folders);
  const files = await Promise.all(targets.map((target) => analyseFile(target, readText(target.path), analyse)));
  return Promise.all(files.map((file) => fixFile(file, analyse, new FindingSelection({}), fixedFiles)));
}

async function fix(file: string) {
  const [{ text, report, failures, fixed }] = await fixAll(file);
  return { lines: new Lines(text), findings: report.findings, problems: failures, fixed, bytes: readFileSync(file) };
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

  it("keeps hard links together", async () => {
    const project = scratchFolder({ "a.rb": "X" });
    linkSync(path.join(project, "a.rb"), path.join(project, "b.rb"));
    assert.deepEqual(
      (await fixAll(project)).flatMap(({ failures }) => failures),
      [],
    );
    assert.equal(readFileSync(path.join(project, "b.rb"), "utf8"), "\nZ");
    assert.equal(statSync(path.join(project, "b.rb")).nlink, 2);
  });

  it("follows no link out of the checked folder", async () => {
    const project = scratchFolder({ "outside.rb": "X", "app/a.rb": "" });
    symlinkSync("../outside.rb", path.join(project, "app/link.rb"));
    for (const given of ["app", "app/link.rb"]) {
      assert.match((await fixAll(path.join(project, given))).at(-1).failures[0].message, /outside the checked folder/);
    }
    assert.equal(readFileSync(path.join(project, "outside.rb"), "utf8"), "X");
  });

  it("leaves a read-only file alone, even as root", async () => {
    const file = path.join(scratchFolder({ "a.rb": "X" }), "a.rb");
    chmodSync(file, 0o444);
    const { bytes, problems } = await fix(file);
    assert.deepEqual([String(bytes), problems[0].message], ["X", "not fixed: it is read-only"]);
  });

  // Only root can give a file to its owner, and Windows renames nothing over a file that another program has open.
  for (const refused of ["fchownSync", "renameSync"] as const) {
    it(`writes into the file itself where ${refused} is refused`, async () => {
      const project = scratchFolder({ "a.rb": "X" });
      const file = path.join(project, "a.rb");
      const { ino } = statSync(file);
      mock.method(fs, refused, () => {
        throw Object.assign(new Error("refused"), { code: "EPERM" });
      });
      const { bytes } = await fix(file).finally(() => mock.restoreAll());
      assert.deepEqual([String(bytes), statSync(file).ino, readdirSync(project)], ["\nZ", ino, ["a.rb"]]);
    });
  }

  it("after Ctrl+C names just the files that it has changed, and leaves no others", async function () {
    if (process.platform === "win32") this.skip();
    const program = '# frozen_string_literal: true\ntext = "a"\ntext << "b"\np text\n';
    const project = scratchFolder({ "a.rb": program });
    // Nothing is ever written to this pipe, so the run cannot end by itself.
    spawnSync("mkfifo", ["z.rb"], { cwd: project });
    const child = spawn(process.execPath, [CLI, "check", "--fix", "--no-index", "a.rb", "z.rb"], { cwd: project });
    while (child.exitCode === null && readFileSync(path.join(project, "a.rb"), "utf8") === program)
      await setTimeout(20);
    child.kill("SIGINT");
    const [stderr, [, signal]] = await Promise.all([textOf(child.stderr), once(child, "exit")]);
    assert.match(stderr, /^a\.rb: fixed: .*\naliascope: interrupted; 1 file was changed/m);
    assert.deepEqual([signal, readdirSync(project).sort()], ["SIGINT", ["a.rb", "z.rb"]]);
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

  it("does not write over a change made meanwhile", () => {
    const project = scratchFolder({ "a.rb": "newer" });
    const file = path.join(project, "a.rb");
    assert.throws(() => replaceFile(file, Buffer.from("older"), Buffer.from("fixed")), /changed while/);
    assert.equal(readFileSync(file, "utf8"), "newer");
    assert.deepEqual(readdirSync(project), ["a.rb"]);
  });
});
