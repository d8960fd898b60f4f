import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { isFailure } from "../../cli/src/problems";
import { CommandProject } from "../../cli/src/project";
import { findTargets } from "../../cli/src/targets";
import { Threads } from "../../cli/src/threads";
import type { RubyFile } from "../../server/src/workspace/ruby-files";
import { scratchFolder } from "../workspace/scratch-folder";
import { filler, HARMLESS_SORTER, REPORT, SHOP, SORTER } from "../workspace/shop-project";
import { aliascope, checkJson } from "./command";

const FROZEN = "app/report.rb:5 frozen-mutation lib/sorter.rb:3";
const DEFAULT = "app/roster.rb:3 shared-hash-default lib/registry.rb:3";
const COPY = "main.rb:3 shallow-copy-mutation lib/defaults.rb:3";

/** Each finding that relates to another file, with its last place there. */
function acrossFiles(folder: string, ...args: string[]): string[] {
  return checkJson(folder, args).report.findings.flatMap(({ path, line, rule, related }) => {
    const other = related.findLast((place) => place.path !== path);
    return other ? [`${path}:${line} ${rule} ${other.path}:${other.line}`] : [];
  });
}

describe("the command in a project", () => {
  const shop = scratchFolder(SHOP);

  it("follows objects across a folder, unless told not to", () => {
    assert.deepEqual(acrossFiles(shop), [FROZEN, DEFAULT, COPY]);
    assert.deepEqual(acrossFiles(shop, "--no-index"), []);
  });

  it("reports the same whatever the order of the files and the number of threads", () => {
    const expected = checkJson(shop).stdout;
    assert.equal(checkJson(shop, ["--jobs", "3"]).stdout, expected);
    assert.equal(checkJson(shop, ["--jobs", "2", ...Object.keys(SHOP).reverse()]).stdout, expected);
    assert.equal(checkJson(shop, ["main.rb", "lib", "app", "."]).stdout, expected);
  });

  it("gives a named file the findings that its project's check gives it", () => {
    assert.deepEqual(acrossFiles(shop, "app/report.rb"), [FROZEN]);
    const app = path.join(scratchFolder({ ...SHOP, Gemfile: "" }), "app");
    assert.deepEqual(acrossFiles(app, "report.rb"), ["report.rb:5 frozen-mutation ../lib/sorter.rb:3"]);
    assert.deepEqual(acrossFiles(app, "report.rb", "--no-index"), []);
  });

  it("lets named files of no project see each other and what they require, and no more", () => {
    const app = path.join(shop, "app");
    assert.deepEqual(acrossFiles(app, "report.rb"), []);
    assert.equal(acrossFiles(scratchFolder(), path.join(app, "report.rb"), path.join(shop, "lib/sorter.rb")).length, 1);
    assert.deepEqual(acrossFiles(path.join(shop, "app"), "../main.rb"), [COPY.replace(/main|lib/g, "../$&")]);
  });

  it("follows requirements through other files, round a cycle and past a missing one", () => {
    const project = scratchFolder({
      "report.rb": `require_relative "gone"\nrequire_relative "all"\n${REPORT}`,
      "all.rb": 'require_relative "report"\nrequire_relative "lib/sorter"\n',
      "lib/sorter.rb": SORTER,
      ".gitignore": "*",
    });
    assert.deepEqual(acrossFiles(project, "report.rb"), ["report.rb:7 frozen-mutation lib/sorter.rb:3"]);
    assert.deepEqual(checkJson(project, ["report.rb"]).report.problems, []);
  });

  it("indexes folders that it does not check", () => {
    const args = ["app/report.rb", "--index", "lib", "--index", "app"];
    assert.deepEqual(acrossFiles(shop, ...args), [FROZEN]);
    assert.equal(checkJson(shop, args).report.files, 1);
    for (const folder of ["nowhere", "main.rb"]) {
      const { status, stderr } = aliascope(shop, ["check", "lib/sorter.rb", "--index", folder]);
      assert.deepEqual([status, stderr.includes(`${folder}: cannot be read`)], [2, true]);
    }
  });

  it("names once each file that it cannot index, and fails only for one that it was to check", () => {
    const project = scratchFolder({
      ...SHOP,
      "lib/binary.rb": "\0\0",
      "lib/deep.rb": "[".repeat(2000) + "]".repeat(2000),
    });
    const problemsOf = (...args: string[]) => {
      const { status, report } = checkJson(project, args);
      return [status, ...report.problems.map(({ path, kind }) => `${path} ${kind}`)];
    };
    assert.deepEqual(problemsOf("app", "--index", "lib"), [1, "lib/binary.rb index", "lib/deep.rb index"]);
    assert.deepEqual(problemsOf(), [2, "lib/binary.rb unreadable", "lib/deep.rb limit"]);
  });

  it("keeps what fits of a folder that is too large, and fails the run", async () => {
    const folder = scratchFolder({ ...SHOP, ...filler(100) });
    const search = await findTargets([folder], {});
    const inflated = (file: RubyFile) => (file.path.includes("filler") ? { ...file, bytes: 3_000_000 } : file);
    const listings = new Map([...search.listings].map(([root, files]) => [root, files.map(inflated)]));
    const threads = new Threads();
    const project = new CommandProject({ ...search, listings }, threads);
    await project.index().finally(() => threads.stop());
    assert.equal(project.indexedPaths().filter((it) => !it.includes("filler")).length, 6);
    assert.deepEqual(project.problems.map(isFailure), [true]);
    assert.match(
      project.problems[0].message,
      /at most 100,000 files and 256 MB of Ruby; it leaves out 11, such as .*filler/,
    );
  });

  it("tells the folders apart where each has its own definition", () => {
    const project = scratchFolder({
      ...{ "a/report.rb": REPORT, "a/sorter.rb": SORTER },
      ...{ "b/report.rb": REPORT, "b/sorter.rb": HARMLESS_SORTER },
    });
    assert.deepEqual(acrossFiles(project, "b", "a"), ["a/report.rb:5 frozen-mutation a/sorter.rb:3"]);
    assert.deepEqual(acrossFiles(project), []);
  });

  it("takes a link and its target for one file, and shows a linked folder by the name that it was given", () => {
    const project = scratchFolder({ "real/report.rb": REPORT, "real/sorter.rb": SORTER });
    symlinkSync("sorter.rb", path.join(project, "real/alias.rb"));
    symlinkSync(path.join(project, "real"), path.join(project, "link"), "junction");
    assert.deepEqual(acrossFiles(project, "link"), ["link/report.rb:5 frozen-mutation link/sorter.rb:3"]);
  });

  it("shows the other file in text, SARIF and GitHub's format", () => {
    const output = (format: string) =>
      aliascope(shop, ["check", "app/report.rb", "--index", ".", "--format", format]).stdout;
    assert.match(
      stripVTControlCharacters(output("text")),
      /\n {2}lib\/sorter\.rb:3:5:\n {2}3 \| {5}list\.sort!\n {4}\| {5}-{10} \w/,
    );
    assert.match(output("github"), /%0Alib\/sorter\.rb:3: \w/);
    const [{ relatedLocations }] = JSON.parse(output("sarif")).runs[0].results;
    assert.deepEqual(relatedLocations.at(-1).physicalLocation, {
      artifactLocation: { uri: "lib/sorter.rb" },
      region: { startLine: 3, startColumn: 5, endLine: 3, endColumn: 15 },
    });
  });

  it("explains and draws with what a file requires, or with an indexed folder", () => {
    const project = scratchFolder({ ...SHOP, "bare.rb": SHOP["main.rb"].replace(/.*/, "") });
    const mentions = (...args: string[]) => aliascope(project, args).stdout.includes("OPTIONS");
    assert.deepEqual([mentions("explain", "main.rb"), mentions("explain", "main.rb", "--no-index")], [true, false]);
    const draws = (...args: string[]) => mentions("heap", "--format", "json", ...args);
    assert.deepEqual([draws("main.rb"), draws("bare.rb"), draws("bare.rb", "--index", "lib")], [true, false, true]);
  });

  it("reports after --fix what a second run would, whichever file was fixed first", () => {
    const sorter = (literal: string) =>
      `# frozen_string_literal: true\nmodule Sorter\n  def self.ranked(list) = (log = ${literal}; log << "b"; puts log; list.sort!)\nend\n`;
    for (const name of ["a.rb", "z.rb"]) {
      const project = scratchFolder({ [name]: sorter('"a"'), "report.rb": REPORT });
      const { findings, fixed } = checkJson(project, ["--fix", "--jobs", "2"]).report;
      assert.equal(readFileSync(path.join(project, name), "utf8"), sorter('+"a"'));
      assert.deepEqual([fixed.length, findings.find((it) => it.path === "report.rb").related.at(-1).path], [1, name]);
      const again = checkJson(project, ["--fix"]).report;
      assert.deepEqual([again.fixed, again.findings], [undefined, findings]);
    }
  });
});
