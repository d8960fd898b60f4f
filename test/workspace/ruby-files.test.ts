import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import path from "node:path";
import { Configurations } from "../../server/src/workspace/configuration";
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
