import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { aliascope, RULE } from "./command";

const ROOT = path.join(__dirname, "../..");
const definition = (name: string) => parse(readFileSync(path.join(ROOT, name), "utf8"));

describe("the definitions for CI", () => {
  const project = scratchFolder({
    ".aliascope.yml": "exclude: old/\n",
    "my app/a.rb": BUG,
    "old/b.rb": BUG,
    "c.rb": BUG,
  });

  it("the pre-commit hook checks the files that it is given, but for excluded ones", () => {
    const [, ...args] = definition(".pre-commit-hooks.yaml")[0].entry.split(" ");
    const { status, stdout } = aliascope(project, [...args, "c.rb", "old/b.rb"]);
    assert.deepEqual([status, stdout.split("\n").at(-2)], [1, "1 file: 1 warning."]);
  });

  it("the action's check step annotates, or writes SARIF", function () {
    if (process.platform === "win32") this.skip();
    const { inputs, runs } = definition("action.yml");
    const step = runs.steps.at(-1);
    const run = (given: Record<string, string>) => {
      const filled = Object.entries<string>(step.env).map(([name, value]) => {
        const input = /inputs\.([\w-]+)/.exec(value)[1];
        return [name, given[input] ?? inputs[input].default];
      });
      const env = { ...process.env, ...Object.fromEntries(filled), GITHUB_ACTION_PATH: ROOT };
      return spawnSync("bash", ["-eo", "pipefail", "-c", step.run], { cwd: project, env, encoding: "utf8" });
    };
    const annotated = run({ paths: "my app\n" });
    assert.equal(annotated.status, 1);
    assert.match(annotated.stdout, /^::warning file=my app\/a\.rb,line=2,.*\n$/);
    assert.equal(run({ "fail-on": "error", "sarif-file": "found.sarif" }).status, 0);
    const { results } = JSON.parse(readFileSync(path.join(project, "found.sarif"), "utf8")).runs[0];
    assert.deepEqual(
      results.map(({ ruleId }) => ruleId),
      [RULE, RULE],
    );
  });
});
