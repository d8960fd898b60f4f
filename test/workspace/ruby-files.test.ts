import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { Configurations } from "../../server/src/workspace/configuration";
import { PathPatterns } from "../../server/src/workspace/path-patterns";
import { findRubyFiles } from "../../server/src/workspace/ruby-files";
import { scratchFolder } from "./scratch-folder";

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

async function found(project: string, folder = "."): Promise<string[]> {
  const { files, unreadable } = await findRubyFiles(path.join(project, folder), new Configurations());
  assert.deepEqual(unreadable, []);
  return files.map((file) => path.relative(project, file.path).replaceAll(path.sep, "/")).sort();
}

describe("finding Ruby files", () => {
  it("knows them by extension, by name and by shebang", async () => {
    const project = scratchFolder({
      ...empty("a.rb", "a.rake", "a.gemspec", "Rakefile", "a.py", "README", "a.rb.orig"),
      "bin/env": "#!/usr/bin/env ruby\r\n",
      "bin/flags": "#!/usr/bin/ruby3.1 -w\n",
      "bin/shell": "#!/opt/ruby/bin/sh\nruby a.rb\n",
    });
    assert.deepEqual(await found(project), ["Rakefile", "a.gemspec", "a.rake", "a.rb", "bin/env", "bin/flags"]);
  });

  it("skips vendor and node_modules, unless asked for them", async () => {
    const project = scratchFolder(empty("a.rb", "vendor/gem/b.rb", "web/node_modules/c.rb", ".git/d.rb"));
    assert.deepEqual(await found(project), ["a.rb"]);
    assert.deepEqual(await found(project, "vendor"), ["vendor/gem/b.rb"]);
  });

  it("takes the templates and tools' files that are Ruby", async () => {
    const names = [".irbrc", "Appraisals", "Steepfile", "a.pdf.prawn", "a.rabl", "a.xml.builder"];
    assert.deepEqual(await found(scratchFolder(empty(...names))), names);
  });

  it("skips only the vendor folder of a project", async () => {
    const own = ["app/models/vendor/a.rb", "lib/vendor/b.rb"];
    const others = ["vendor/c.rb", "engine/vendor/d.rb", "tool/vendor/bundle/ruby/e.rb"];
    const project = scratchFolder(empty(...own, ...others, "engine/Gemfile.lock"));
    assert.deepEqual(await found(project), own);
    assert.deepEqual(await found(project, "app/models"), [own[0]]);
  });

  it("names a file whose name is not UTF-8", async function () {
    if (process.platform !== "linux") this.skip();
    const project = scratchFolder();
    for (const name of ["caf\xe9.rb", "caf\xe9.png"]) writeFileSync(Buffer.from(`${project}/${name}`, "latin1"), "");
    const { unreadable } = await findRubyFiles(project, new Configurations());
    assert.deepEqual(
      unreadable.map((it) => `${path.basename(it.path)}: ${(it.error as Error).message}`),
      ["caf\ufffd.rb: its name is not valid UTF-8; rename it"],
    );
  });

  it("ignores letter case in patterns where the file system does", () => {
    const match = (ignoresCase: boolean) => new PathPatterns("/a", ["tmp/"], ignoresCase).match("/a/Tmp/b.rb", "file");
    assert.deepEqual([match(true), match(false)], [true, undefined]);
  });

  it("lets a nested .gitignore take back a folder, and keeps an outer repository's out of an inner one", async () => {
    const project = scratchFolder({
      ...empty(
        ".git/HEAD",
        "build/a.rb",
        "lib/build/b.rb",
        "lib/build/c.gen.rb",
        "inner/.git/HEAD",
        "inner/build/d.rb",
      ),
      ".gitignore": "build/\n*.gen.rb\n",
      "lib/.gitignore": "!build/\n",
    });
    assert.deepEqual(await found(project), ["inner/build/d.rb", "lib/build/b.rb"]);
  });

  describe("beside git", () => {
    const git = (folder: string, ...args: string[]) => spawnSync("git", args, { cwd: folder, encoding: "utf8" });
    before(function () {
      if (git(".", "--version").status !== 0 || process.platform !== "linux") this.skip();
    });

    it("takes what is tracked though ignored, and not what the repository's own list excludes", async () => {
      const project = scratchFolder({ ...empty("tmp/kept.rb", "tmp/b.rb", "mine.rb", "new.rb"), ".gitignore": "tmp/" });
      git(project, "init");
      git(project, "add", "--force", "tmp/kept.rb");
      writeFileSync(path.join(project, ".git/info/exclude"), "mine.rb\n");
      assert.deepEqual(await found(project), ["new.rb", "tmp/kept.rb"]);
    });

    it("finds what `git ls-files` does, with git and by the patterns alone", async () => {
      const folders = ["", "a/", "b/", "a/a/", "a/b/", "b/[a]/", "a/b/a/"];
      const tree = empty(...folders.flatMap((folder) => [`${folder}x.rb`, `${folder}y.rb`]));
      const bodies = "a b a/ b/ /a /b/ a/* a/** **/a a/b a/**/x.rb x.rb /y.rb *.rb * */ [ab] ?.rb".split(" ");
      const pattern = fc.tuple(fc.constantFrom("", "!"), fc.constantFrom(...bodies)).map((parts) => parts.join(""));
      const ignoreFile = fc.array(pattern, { maxLength: 3 }).map((lines) => lines.join("\n"));
      const ignoreFiles = fc.record({
        ".gitignore": ignoreFile,
        "a/.gitignore": ignoreFile,
        "b/.gitignore": ignoreFile,
      });
      const agrees = async (ignores: Record<string, string>) => {
        const project = scratchFolder({ ...tree, ...ignores });
        git(project, "init", "--template=");
        const listed = git(project, "ls-files", "--others", "--exclude-per-directory=.gitignore").stdout.split("\n");
        const expected = listed.filter((name) => name.endsWith(".rb")).sort();
        assert.deepEqual(await found(project), expected);
        rmSync(path.join(project, ".git"), { recursive: true });
        assert.deepEqual(await found(project), expected);
      };
      await fc.assert(fc.asyncProperty(ignoreFiles, agrees), { seed: 15, numRuns: 40 });
    });
  });

  it("honours each .gitignore, the nearest first", async () => {
    const project = scratchFolder({
      ...empty(".git/HEAD", "tmp/a.rb", "lib/tmp/b.rb", "lib/x.gen.rb", "lib/keep.gen.rb", "lib/X.GEN.rb"),
      ".gitignore": "\ufeff/tmp/\r\n*.gen.rb\r\n",
      "lib/.gitignore": "!keep.gen.rb\n",
    });
    const expected = ["lib/X.GEN.rb", "lib/keep.gen.rb", "lib/tmp/b.rb"];
    assert.deepEqual(await found(project), expected);
    assert.deepEqual(await found(project, "lib"), expected);
  });

  it("leaves out what .aliascope.yml excludes", async () => {
    const project = scratchFolder({
      ...empty("db/schema.rb", "db/seeds.rb", "spec/fixtures/a.rb"),
      ".aliascope.yml": "exclude:\n  - db/schema.rb\n  - fixtures/\n",
    });
    assert.deepEqual(await found(project), ["db/seeds.rb"]);
    assert.deepEqual(await found(project, "db"), ["db/seeds.rb"]);
  });

  it("enters an ignored or excluded folder that was asked for", async () => {
    const project = scratchFolder({
      ...empty(".git/HEAD", "tmp/a.rb", "log/deep/b.rb", "old/c.rb"),
      ".gitignore": "tmp/*\nlog/\n",
      ".aliascope.yml": "exclude: [old]\n",
    });
    assert.deepEqual(await found(project), []);
    assert.deepEqual(await found(project, "tmp"), ["tmp/a.rb"]);
    assert.deepEqual(await found(project, "log/deep"), ["log/deep/b.rb"]);
    assert.deepEqual(await found(project, "old"), ["old/c.rb"]);
  });

  it("is not caught by links that loop or lead nowhere", async () => {
    const project = scratchFolder(empty("lib/a.rb", "...rb"));
    symlinkSync(project, path.join(project, "lib/up"), "junction");
    symlinkSync("self.rb", path.join(project, "self.rb"));
    symlinkSync("gone.rb", path.join(project, ".#a.rb"));
    assert.deepEqual(await found(project), ["...rb", "lib/a.rb"]);
  });
});
