import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { CacheFile } from "../../server/src/workspace/host/node/cache-folder";
import { ProjectCache } from "../../server/src/workspace/host/node/project-cache";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { HARMLESS_SORTER, REPORT, SHOP, SORTER } from "../workspace/shop-project";
import { checkJson, CLI } from "./command";

/** Texts that any of the files may come to hold. Each changes what some other file's findings are. */
const TEXTS = [
  ...Object.values(SHOP),
  ...Object.values(SHOP).map((text) => `# moved\n${text}`),
  HARMLESS_SORTER,
  SORTER.replace("list.sort!", "Deep.order(list)"),
  "module Deep\n  def self.order(list) = list.sort!\nend\n",
  "module Deep\n  def self.order(list) = list.sort\nend\n",
  "class Registry\n  def initialize = @groups = Hash.new { |hash, key| hash[key] = [] }\nend\n",
  "Sorter.define_singleton_method(:ranked) { |list| list }\n",
  `require_relative "../lib/sorter"\n${REPORT}`,
  "def broken(\n",
];
const NAMES = [...Object.keys(SHOP), "lib/deep.rb", "lib/other.rb", "app/sorter.rb"];

describe("the cache", () => {
  const usual = process.env.ALIASCOPE_CACHE_DIR;
  let folder: string;
  beforeEach(() => (process.env.ALIASCOPE_CACHE_DIR = folder = scratchFolder()));
  after(() => (process.env.ALIASCOPE_CACHE_DIR = usual));

  const output = (project: string, ...args: string[]) =>
    new Promise<string>((done) =>
      execFile(process.execPath, [CLI, "check", "--format", "json", ...args], { cwd: project }, (_, out, err) =>
        done(out + err),
      ),
    );
  const onlyFile = () => path.join(folder, ...readdirSync(folder));

  it("never changes an answer as files are edited, added, renamed and deleted", async function () {
    const name = fc.constantFrom(...NAMES);
    const step = fc.record({ name, other: name, text: fc.constantFrom(...TEXTS), kind: fc.nat(5) });
    const project = scratchFolder(SHOP);
    const answers = new Set([await output(project)]);
    const steps = Number(process.env.CACHE_STEPS ?? 14);
    this.timeout(steps * 20_000);
    for (const { name, other, text, kind } of fc.sample(step, { seed: 20, numRuns: steps })) {
      const file = path.join(project, name);
      if (kind === 0 && existsSync(file)) rmSync(file);
      else if (kind === 1 && existsSync(file)) renameSync(file, path.join(project, other));
      else writeFileSync(file, kind < 4 ? text : (SHOP[name] ?? text));
      // A run on one file must leave the others' reports no staler than a run on all does.
      if (kind === 2) await output(project, name);
      const [cached, fresh] = await Promise.all([output(project), output(project, "--no-cache")]);
      assert.equal(cached, fresh);
      answers.add(fresh);
    }
    assert.ok(answers.size > 5);
  });

  it("is what a second run answers from, and keeps the reports that an edit does not touch", async () => {
    const project = scratchFolder({ ...SHOP, "a.rb": BUG });
    await output(project);
    const root = project.replaceAll(path.sep, "/");
    const key = { path: `${root}/a.rb`, root, text: BUG };
    const cache = await ProjectCache.open(["check", root]);
    cache.keep(key, { ...cache.reportOn(key), findings: [] });
    await cache.save();
    writeFileSync(path.join(project, "lib/sorter.rb"), HARMLESS_SORTER);
    const paths = (...args: string[]) => checkJson(project, args).findings.map((it) => it.path);
    assert.deepEqual([paths(), paths("--no-cache")], [["app/roster.rb"], ["a.rb", "app/roster.rb"]]);
  });

  it("takes a damaged or foreign file for a miss", async () => {
    await new CacheFile("other").write("theirs");
    const foreign = readFileSync(onlyFile());
    rmSync(onlyFile());
    await new CacheFile("ours").write("x".repeat(1000));
    const sound = readFileSync(onlyFile());
    assert.equal(await new CacheFile("ours").read(), "x".repeat(1000));
    const flipped = [0, 50, sound.length - 6].map((at) => sound.map((byte, index) => (index === at ? ~byte : byte)));
    for (const bytes of [foreign, Buffer.of(), sound.subarray(0, -1), ...flipped]) {
      writeFileSync(onlyFile(), bytes);
      assert.equal(await new CacheFile("ours").read(), null);
    }
  });

  it("is left alone by --no-cache, shared by runs at once, and done without where it cannot be written", async () => {
    const project = scratchFolder(SHOP);
    const expected = await output(project, "--no-cache");
    assert.deepEqual(readdirSync(folder), []);
    assert.deepEqual(await Promise.all([output(project), output(project)]), [expected, expected]);
    assert.ok(statSync(onlyFile()).isFile());
    process.env.ALIASCOPE_CACHE_DIR = path.join(onlyFile(), "below a file");
    assert.equal(await output(project), expected);
  });

  it("removes the oldest of its own files, and no others", async () => {
    mkdirSync(path.join(folder, "theirs"));
    for (let count = 0; count < 510; count++) {
      const file = path.join(folder, count === 0 ? "notes.txt" : `${String(count).padStart(64, "0")}.aliascope`);
      writeFileSync(file, "");
      utimesSync(file, count, count);
    }
    await new CacheFile("new").write(1);
    const left = readdirSync(folder).sort();
    assert.deepEqual([left.length, parseInt(left[0], 10), left.slice(-2)], [502, 11, ["notes.txt", "theirs"]]);
  });
});
