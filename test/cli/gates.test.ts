import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { HARMLESS_SORTER, REPORT, SORTER } from "../workspace/shop-project";
import { aliascope, checkJson, RULE } from "./command";

const found = (folder: string, args: string[], input?: string): string[] =>
  checkJson(folder, args, input).report.findings.flatMap(({ path, line, rule, severity }) =>
    severity === "warning" || severity === "error" ? `${path}:${line} ${rule}` : [],
  );

describe("the gates of check", () => {
  const project = scratchFolder({
    ".aliascope.yml": `exclude: old/\nrules:\n  ${RULE}:\n    exclude: [spec/]\n`,
    "a.rb": BUG,
    "old/b.rb": BUG,
    "report.rb": REPORT,
    "sorter.rb": SORTER,
    "spec/c.rb": BUG,
    "vendor/d.rb": BUG,
  });

  it("choose rules, also by path", () => {
    assert.deepEqual(found(project, ["--only", `lost-assignment,${RULE}`]), [`a.rb:2 ${RULE}`]);
    assert.deepEqual(found(project, ["--except", RULE]), ["report.rb:5 frozen-mutation"]);
  });

  it("choose the severity that fails", () => {
    const { status, places } = checkJson(project, ["a.rb", "--fail-on", "error"]);
    assert.deepEqual([status, places], [0, ["a.rb:2:1"]]);
    const hinted = scratchFolder({ ".aliascope.yml": `rules:\n  ${RULE}: hint\n`, "a.rb": BUG });
    const run = aliascope(hinted, ["check", "--fail-on", "hint"]);
    assert.deepEqual([run.status, run.stdout.includes("a.rb:2:1: hint")], [1, true]);
  });

  it("exclude named files when forced to", () => {
    assert.deepEqual(checkJson(project, ["--force-exclusion", "a.rb", "old", "old/b.rb", "vendor/d.rb"]).places, [
      "a.rb:2:1",
    ]);
    assert.equal(checkJson(project, ["--force-exclusion", "--stdin-filename", "old/b.rb"], BUG).report.files, 0);
  });

  it("let standard input stand for a file, saved or not", () => {
    assert.deepEqual(found(project, ["-", "--stdin-filename", "report.rb"], `\n${REPORT}`), [
      "report.rb:6 frozen-mutation",
    ]);
    assert.deepEqual(found(project, ["--stdin-filename", "spec/new.rb"], BUG), []);
    assert.deepEqual(found(project, ["--stdin-filename", "lib/new.rb"], REPORT.replace("Report", "New")), [
      "lib/new.rb:5 frozen-mutation",
    ]);
  });

  it("point out a comment that silences nothing, if the whole project was seen", () => {
    const commented = scratchFolder({
      "report.rb": REPORT.replace("(SIZES)", `(SIZES) # aliascope:disable frozen-mutation, ${RULE}`),
      "sorter.rb": SORTER,
    });
    const { status, stderr } = checkJson(commented);
    assert.deepEqual(
      [status, stderr],
      [0, `aliascope: report.rb:5:26: this comment silences no finding of \`${RULE}\`\n`],
    );
    assert.equal(checkJson(commented, ["--no-index"]).stderr, "");
  });

  describe("--since", () => {
    const git = (folder: string, ...args: string[]) =>
      spawnSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd: folder });
    before(function () {
      if (git(".", "--version").status !== 0) this.skip();
    });

    it("reports what the changes brought, wherever it shows, and nothing that only moved", () => {
      const files = { "same.rb": BUG, "moved.rb": BUG, "old.rb": BUG.replace(":a", ":b"), "report.rb": REPORT };
      const repository = scratchFolder({ ...files, "sorter.rb": HARMLESS_SORTER });
      for (const args of [["init"], ["add", "."], ["commit", "-m", "First"], ["tag", "first"]])
        git(repository, ...args);
      const write = (name: string, text: string) => writeFileSync(path.join(repository, name), text);
      write("sorter.rb", SORTER);
      git(repository, "commit", "-am", "Second");
      write("moved.rb", `g = Hash.new([])\ng[:a] << 1\np g\n${BUG}`);
      write("new.rb", BUG);
      renameSync(path.join(repository, "old.rb"), path.join(repository, "renamed.rb"));

      const uncommitted = [`moved.rb:2 ${RULE}`, `new.rb:2 ${RULE}`];
      assert.deepEqual(found(repository, ["--since", "HEAD"]), uncommitted);
      assert.deepEqual(found(repository, ["--since", "first"]), [...uncommitted, "report.rb:5 frozen-mutation"]);
      const { status, stderr } = aliascope(repository, ["check", "--since", "nowhere"]);
      assert.deepEqual([status, /--since nowhere: there is no such commit/.test(stderr)], [2, true]);
    });
  });
});
