import assert from "node:assert/strict";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { fixText } from "../../cli/src/fix";
import { replaceFile } from "../../cli/src/replace-file";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { checkJson, RULE } from "./command";

const FIXED = BUG.replace("Hash.new([])", "Hash.new { |hash, key| hash[key] = [] }");

describe("aliascope check --fix", () => {
  it("keeps each file's encoding, mark, line ends and stray bytes", () => {
    const savings: Record<string, (text: string) => Buffer> = {
      "bom.rb": (text) => Buffer.from(`\ufeff${text}`),
      "crlf.rb": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
      "latin1.rb": (text) => Buffer.from(`# encoding: iso-8859-1\n# é\n${text}`, "latin1"),
      "stray.rb": (text) => Buffer.from(`# é\n${text}`, "latin1"),
      "utf16.rb": (text) => Buffer.from(`\ufeff# 😀\n${text}`, "utf16le"),
    };
    const project = scratchFolder(Object.fromEntries(Object.entries(savings).map(([name, save]) => [name, save(BUG)])));
    const { status, report } = checkJson(project, ["--fix"]);
    assert.equal(status, 0);
    assert.deepEqual(
      report.fixed.map(({ path, rule }) => [path, rule]),
      Object.keys(savings).map((name) => [name, RULE]),
    );
    for (const [name, save] of Object.entries(savings)) {
      assert.deepEqual(readFileSync(path.join(project, name)), save(FIXED), name);
    }
  });

  it("keeps the mode and a link, and leaves no other file behind", () => {
    const project = scratchFolder({ "a.rb": BUG });
    const file = path.join(project, "a.rb");
    chmodSync(file, 0o751);
    const { mode } = statSync(file);
    symlinkSync("a.rb", path.join(project, "link.rb"));
    checkJson(project, ["--fix", "link.rb"]);
    assert.equal(readFileSync(file, "utf8"), FIXED);
    assert.equal(statSync(file).mode, mode);
    assert.ok(lstatSync(path.join(project, "link.rb")).isSymbolicLink());
    assert.deepEqual(readdirSync(project).sort(), ["a.rb", "link.rb"]);
  });

  it("leaves alone what is disabled, broken, doubtfully configured or cannot be written back exactly", () => {
    const files = {
      "disabled.rb": Buffer.from(`# aliascope:disable ${RULE}\n${BUG}`),
      "broken.rb": Buffer.from(`${BUG}def f(]\n`),
      "lossy.rb": Buffer.from(`# encoding: Shift_JIS\n# \xff\n${BUG}`, "latin1"),
      "doubt/a.rb": Buffer.from(BUG),
      "doubt/.aliascope.yml": Buffer.from("exlude: [a.rb]\n"),
    };
    const project = scratchFolder(files);
    const { status, stderr } = checkJson(project, ["--fix"]);
    assert.equal(status, 2);
    assert.match(stderr, /lossy\.rb: not fixed: .*encoding/);
    for (const [name, bytes] of Object.entries(files)) assert.deepEqual(readFileSync(path.join(project, name)), bytes);
  });

  it("does not write over a change made meanwhile", async () => {
    const project = scratchFolder({ "a.rb": "newer" });
    const file = path.join(project, "a.rb");
    await assert.rejects(replaceFile(file, Buffer.from("older"), Buffer.from("fixed")), /changed while/);
    assert.equal(readFileSync(file, "utf8"), "newer");
    assert.deepEqual(readdirSync(project), ["a.rb"]);
  });

  describe("given a rule that turns each a into a b, and each g into a guess", () => {
    const check = async (text: string) => ({
      findings: [...text.matchAll(/[ag]/g)].map(({ 0: letter, index }) => {
        const span = { start: index, end: index + 1 };
        const fixes = [{ title: "Use b", edits: [{ span, text: "b" }], certain: letter === "a" }];
        return { rule: RULE, severity: "warning" as const, span, message: "", related: [], fixes };
      }),
      problems: text.includes("b!") ? [{ kind: "syntax" as const, span: { start: 0, end: 0 }, message: "" }] : [],
      mistakes: [],
    });
    const fixed = async (text: string) => (await fixText(text, await check(text), check)).text;

    it("applies only the certain fixes", async () => assert.equal(await fixed("a g a"), "b g b"));
    it("comes back for fixes that touched", async () => assert.equal(await fixed("aaa"), "bbb"));
    it("throws away a pass that breaks the code", async () => assert.equal(await fixed("a a!"), "a a!"));
  });
});
