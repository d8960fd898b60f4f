import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { version } from "../../package.json";
import { RULE_NAMES } from "../../server/src/rules/catalog";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { aliascope, CLI } from "./command";

describe("the command line", () => {
  const project = scratchFolder({ "a.rb": BUG, "long.rb": `${"# a line of comment\n".repeat(20_000)}last = 1\n` });

  it("prints its version and its help", () => {
    assert.deepEqual(aliascope(project, ["--version"]), { status: 0, stdout: `${version}\n`, stderr: "" });
    const help = aliascope(project, ["--help"]);
    assert.equal(help.status, 0);
    assert.match(help.stdout, /check[^]*explain[^]*heap[^]*lsp/);
  });

  it("shows its help, and fails, when it is given no command", () => {
    const { status, stderr } = aliascope(project, []);
    assert.equal(status, 2);
    assert.match(stderr, /^Usage: aliascope/);
  });

  const wrongCalls: [string, RegExp][] = [
    ["chekc", /unknown command 'chekc'.*check/],
    ["check --fixx", /unknown option '--fixx'/],
    ["check --format xml", /'xml'.*text, json, sarif, github/],
    ["check --jobs 0", /whole number/],
    ["check gone.rb", /gone\.rb: cannot be read: no such file/],
    ["check --fix -", /standard input/],
    ["check --only lost-asignment", /did you mean `lost-assignment`/],
    ["check --write-baseline -", /standard input/],
    ["rules tabs", /no rule `tabs`/],
    ["explain", /missing required argument/],
    ["explain gone.rb", /gone\.rb: cannot be read: no such file/],
    ["explain .", /is a folder, and this command takes a file/],
    ["heap a.rb --line two", /whole number/],
    ["heap a.rb --line 4", /no line 4; the last is 3/],
    ["lsp", /--stdio/],
  ];
  for (const [call, reason] of wrongCalls) {
    it(`answers \`${call}\` with one line and status 2`, () => {
      const { status, stdout, stderr } = aliascope(project, call.split(" "));
      assert.deepEqual({ status, stdout }, { status: 2, stdout: "" });
      assert.match(stderr, /^aliascope: .*\n$/);
      assert.match(stderr, reason);
    });
  }

  it("lists the rules, and prints the page of one", () => {
    const rows = aliascope(project, ["rules"]).stdout.trimEnd().split("\n");
    assert.deepEqual(
      rows.map((row) => /^(\S+) {2,}\S.{10}/.exec(row)?.[1]),
      [...RULE_NAMES],
    );
    assert.match(aliascope(project, ["rules", "shared-hash-default"]).stdout, /^# shared-hash-default\n[^]*## Faulty/);
  });

  it("writes all of a long output into a pipe", () => {
    assert.match(aliascope(project, ["explain", "long.rb"]).stdout.slice(-100), /20001 \| last = 1\n$/);
  });

  it("ends quietly when the pipe is closed early", async () => {
    const child = spawn(process.execPath, [CLI, "explain", "long.rb"], { cwd: project });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  });
});
