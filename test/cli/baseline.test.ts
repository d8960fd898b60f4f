import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Lines } from "../../server/src/syntax/lines";
import { BASELINE_FILE, parseBaseline } from "../../server/src/workspace/baseline";
import { fingerprintOf, recognise } from "../../server/src/workspace/fingerprints";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { SHOP } from "../workspace/shop-project";
import { aliascope, checkJson, RULE } from "./command";

const baselineOf = (project: string) => readFileSync(path.join(project, BASELINE_FILE), "utf8");

describe("the baseline", () => {
  it("hides what it recorded as lines move, reports what is new, and points out what is gone", () => {
    const project = scratchFolder({ "lib/a.rb": BUG, "b.rb": BUG, "c.rb": BUG });
    const written = aliascope(project, ["check", "--write-baseline"]);
    const stdout = `3 files: no warnings. Recorded 3 findings in ${BASELINE_FILE}.\n`;
    assert.deepEqual(written, { status: 0, stdout, stderr: "" });
    const entry = { rule: RULE, severity: "warning", code: "h[:a] << 1" };
    assert.deepEqual(JSON.parse(baselineOf(project)), {
      version: 1,
      files: { "b.rb": [entry], "c.rb": [entry], "lib/a.rb": [entry] },
    });

    writeFileSync(path.join(project, "lib/a.rb"), `# moved\r\n${BUG.replace(" << ", "<<").replaceAll("\n", "\r\n")}`);
    writeFileSync(path.join(project, "b.rb"), BUG.replace(":a", ":other"));
    rmSync(path.join(project, "c.rb"));
    const { status, places, report } = checkJson(project);
    assert.deepEqual([status, places, report.baselined], [1, ["b.rb:2:1"], 1]);
    assert.deepEqual(
      report.problems.map(({ kind, message }) => `${kind} ${/entry: (.*);/.exec(message)[1]}`),
      ["baseline c.rb is gone", `baseline b.rb no longer has ${RULE} at \`h[:a] << 1\``],
    );
    assert.equal(checkJson(path.join(project, "lib"), ["a.rb"]).status, 0);
    assert.deepEqual(checkJson(project, ["--no-baseline"]).places, ["b.rb:2:1", "lib/a.rb:3:1"]);
  });

  it("keeps the entries that a run cannot see, and does not call them stale", () => {
    const project = scratchFolder({ ...SHOP, Gemfile: "" });
    aliascope(project, ["check", "--write-baseline"]);
    const whole = baselineOf(project);
    assert.match(whole, /app\/report\.rb/);
    for (const part of [["app"], ["--no-index"], ["--only", "lost-assignment"]]) {
      const { status, stderr } = aliascope(project, ["check", "--write-baseline", ...part]);
      const lost = whole.split("\n").filter((line) => !baselineOf(project).includes(line));
      assert.deepEqual([status, stderr, lost], [0, "", []]);
    }
  });

  it("drops what was repaired for a team that checks only a part of its project", () => {
    const project = scratchFolder({ Gemfile: "", "app/a.rb": BUG, "app/b.rb": BUG });
    aliascope(project, ["check", "app", "--write-baseline"]);
    writeFileSync(path.join(project, "app/a.rb"), "");
    writeFileSync(path.join(project, "app/b.rb"), BUG.replace("([])", " { |hash, key| hash[key] = [] }"));
    assert.match(aliascope(project, ["check", "app"]).stderr, /^.* stale entry: app\/a\.rb .*\n$/);
    aliascope(project, ["check", "app", "--write-baseline"]);
    assert.deepEqual(JSON.parse(baselineOf(project)).files, {});
  });

  it("merges in git after two branches have changed the findings of neighbouring files", () => {
    const project = scratchFolder({ "a.rb": BUG, "b.rb": BUG, "c.rb": BUG, "d.rb": BUG, "z.rb": BUG });
    const git = (...args: string[]) =>
      execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd: project });
    const commit = (files: Record<string, string>) => {
      for (const [name, text] of Object.entries(files)) writeFileSync(path.join(project, name), text);
      assert.equal(aliascope(project, ["check", "--write-baseline"]).status, 0);
      git("add", "--all");
      git("commit", "--quiet", "--message", "Change");
    };
    git("init", "--quiet", "--initial-branch", "main");
    commit({});
    git("branch", "other");
    commit({ "a.rb": "", "c.rb": BUG.replace(":a", ":c"), "z.rb": "" });
    git("switch", "--quiet", "other");
    commit({ "b.rb": "", "d.rb": "", "e.rb": BUG });
    git("merge", "--quiet", "--no-edit", "main");

    const merged = baselineOf(project);
    const { status, report } = checkJson(project);
    assert.deepEqual([status, report.baselined, report.problems], [0, 2, []]);
    aliascope(project, ["check", "--write-baseline"]);
    assert.equal(baselineOf(project), merged);
    rmSync(path.join(project, "a.rb"));
    assert.deepEqual(checkJson(project).report.problems, []);
  });

  it("is replaced when damaged only by recording all of it afresh, and never when it is of a later format", () => {
    for (const [damaged, statusOfWhole] of [
      ["{", 0],
      ['{ "version": 2 }', 2],
    ] as const) {
      const project = scratchFolder({ "lib/a.rb": BUG, [BASELINE_FILE]: damaged });
      for (const args of [[], ["--write-baseline", "lib"]]) {
        const { status, places, stderr } = checkJson(project, args);
        assert.deepEqual([status, places, baselineOf(project)], [2, ["lib/a.rb:2:1"], damaged]);
        assert.match(stderr, /^aliascope: \.aliascope-baseline\.json:1:1: this baseline .*\n$/);
      }
      assert.equal(checkJson(project, ["--write-baseline"]).status, statusOfWhole);
      assert.equal(baselineOf(project) === damaged, statusOfWhole === 2);
    }
  });

  it("is heeded whichever way its accents are encoded", () => {
    const project = scratchFolder({ "é.rb": BUG.replace(":a", ":é") });
    aliascope(project, ["check", "--write-baseline"]);
    writeFileSync(path.join(project, BASELINE_FILE), baselineOf(project).normalize("NFD"));
    const { status, report } = checkJson(project);
    assert.deepEqual([status, report.baselined, report.problems], [0, 1, []]);
  });

  it("names what is wrong with it", () => {
    const damages: [string, RegExp][] = [
      ["", /not valid JSON/],
      ["[]", /no format version/],
      ['{\n<<<<<<< HEAD\n"version": 1', /merge conflict/],
      ['{ "version": 1 }', /no `files`/],
      ['{ "version": 1, "files": { "a.rb": [null] } }', /an entry of a\.rb/],
    ];
    for (const [text, reason] of damages) assert.match(parseBaseline(text).mistakes[0].message, reason);
  });

  describe("recognising a finding", () => {
    const findingsIn = (text: string, severity: "hint" | "warning") =>
      [...text.matchAll(/bad/g)].map(({ index }) => {
        return { rule: RULE, severity, span: { start: index, end: index + 3 }, message: text, related: [], fixes: [] };
      });
    const newLines = (before: string, after: string, severityBefore: "hint" | "warning" = "warning") => {
      const earlier = findingsIn(before, severityBefore).map((it) => fingerprintOf(it, new Lines(before)));
      const [findings, lines] = [findingsIn(after, "warning"), new Lines(after)];
      const { known } = recognise(findings, lines, earlier);
      return findings.filter((it) => !known.has(it)).map(({ span }) => lines.lineOf(span.start));
    };
    const method = (name: string, body = "bad") => `def ${name}\n  ${body}\nend\n`;

    it("tells a copy from the original", () => {
      assert.deepEqual(newLines(method("a"), method("b") + method("a")), [2]);
      assert.deepEqual(newLines("one\nbad\n", "bad\ntwo\none\nbad\n"), [1]);
    });

    it("follows a renamed method, but not a fault that moves to another", () => {
      assert.deepEqual(newLines(method("a"), method("b")), []);
      assert.deepEqual(newLines(method("a"), method("a", "good") + method("b")), [5]);
    });

    it("takes a hint that has become a warning for new", () => {
      assert.deepEqual(newLines("bad", "bad", "hint"), [1]);
    });
  });
});
