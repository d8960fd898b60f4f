// The extension's page, as it lies in the .vsix.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import JSZip from "jszip";
import { repositoryUrl } from "../../scripts/listing";
import { packageExtension } from "../../scripts/package";
import { scratchFolder } from "../workspace/scratch-folder";

const ADDRESS = "https://github.com/example/aliascope";

async function packaged(repository?: string) {
  const file = join(scratchFolder(), "listing.vsix");
  await packageExtension(repository, file);
  const zip = await JSZip.loadAsync(await readFile(file));
  const page = await zip.file("extension/readme.md").async("string");
  const manifest = JSON.parse(await zip.file("extension/package.json").async("string"));
  const links = Array.from(page.matchAll(/\]\(([^)]+)\)/g), ([, link]) => link);
  return { page, manifest, links, introduction: page.slice(0, page.indexOf("\n## ")) };
}

describe("the extension's listing", () => {
  it("opens with what it does and a picture, and its links lead into the given repository", async () => {
    const { manifest, links, introduction } = await packaged("git@github.com:example/aliascope.git");
    assert.match(introduction, /^# Aliascope\n\nAliascope shows /);
    assert.doesNotMatch(introduction, /In a clone|npm /);
    assert.ok(introduction.includes(`](${ADDRESS}/raw/HEAD/docs/screenshot.png)`));
    assert.ok(links.includes(`${ADDRESS}/blob/HEAD/docs/cli.md`));
    assert.equal(manifest.repository.url, ADDRESS);
  });

  it("has no dead link when no repository is given", async () => {
    const { page, links } = await packaged();
    assert.match(page, /The command line/);
    assert.deepEqual(
      links.filter((link) => !link.startsWith("https:")),
      [],
    );
  });

  it("takes an address as people copy it, and refuses anything else", () => {
    for (const written of [`${ADDRESS}/`, ` ${ADDRESS}.git`, `git+${ADDRESS}.git`]) {
      assert.equal(repositoryUrl(written), ADDRESS);
    }
    assert.equal(repositoryUrl("git@gitlab.com:a/b/c.git"), "https://gitlab.com/a/b/c");
    for (const written of ["", "example/aliascope", `${ADDRESS}/tree/main`, "https://example.org/a/b"]) {
      assert.throws(() => repositoryUrl(written), /is not the address of a repository/);
    }
  });
});
