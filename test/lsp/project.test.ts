import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import path from "node:path";
import { FileChangeType } from "vscode-languageserver";
import { CHANGES_REQUEST, DIAGRAM_REQUEST, OUTDATED_NOTIFICATION } from "../../server/src/lsp/protocol";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { filler, HARMLESS_SORTER, REPORT, SHOP, SORTER } from "../workspace/shop-project";
import { at, range, RELATING } from "./editor";
import { folderAt, ProjectEditor, uriOf } from "./project-editor";

describe("the server in a project", () => {
  let editor: ProjectEditor;
  beforeEach(() => (editor = new ProjectEditor()));
  afterEach(() => editor.stop());

  /** With the report open, and its fault found. */
  async function openShop(others = {}) {
    const shop = scratchFolder({ ...SHOP, ...others });
    await editor.startIn(shop);
    const [report, sorter] = [editor.openFile(shop, "app/report.rb"), uriOf(shop, "lib/sorter.rb")];
    await editor.relatesTo(report, sorter);
    return { shop, report, sorter, sorterFile: path.join(shop, "lib/sorter.rb") };
  }
  const outdated = () => editor.sent(OUTDATED_NOTIFICATION).map(({ uri }) => uri);

  describe("indexing", () => {
    it("runs behind the first answer, with progress, and then refreshes every view", async () => {
      const { report, sorter } = await openShop(filler(400));
      assert.deepEqual(editor.sent("textDocument/publishDiagnostics")[0].diagnostics, []);
      const { location } = editor.shown.get(report)[0].relatedInformation.at(-1);
      assert.deepEqual(location, { uri: sorter, range: range(2, 4, 14) });
      assert.equal((await editor.progress("begin")).value.cancellable, true);
      assert.match((await editor.progress("report")).value.message, /^\d+ of 406 files$/);
      await Promise.all([editor.progress("end"), editor.next("workspace/inlayHint/refresh")]);
      assert.deepEqual(outdated(), [report]);
    });

    it("shows nothing of a folder after a cancel, until the workspace is checked", async () => {
      const shop = scratchFolder({ ...SHOP, ...filler(1500, "z") });
      await editor.startIn(shop);
      const { token } = await editor.progress("report");
      editor.notify("window/workDoneProgress/cancel", { token });
      await editor.indexed();
      const report = editor.openFile(shop, "app/report.rb");
      assert.deepEqual(await editor.diagnostics(report), []);
      rmSync(path.join(shop, "z"), { recursive: true });
      await editor.execute();
      await editor.relatesTo(report, uriOf(shop, "lib/sorter.rb"));
    });

    it("takes from the last session's outlines only those of files that are unchanged", async () => {
      const { shop, report } = await openShop(filler(100));
      await editor.hoverText(report, 1, 3);
      editor.stop();
      renameSync(path.join(shop, "lib/sorter.rb"), path.join(shop, "lib/registry.rb"));
      editor = await new ProjectEditor().startIn(shop);
      await editor.relatesTo(editor.openFile(shop, "app/report.rb"), uriOf(shop, "lib/registry.rb"));
    });

    it("is turned off and on by its setting", async () => {
      const { report, sorter } = await openShop();
      editor.configure({ index: { enabled: false } });
      await editor.relatesTo(report);
      editor.configure({});
      await editor.relatesTo(report, sorter);
    });

    it("reports a file that is unreadable or refused once, and goes on without it", async () => {
      const bad = { "binary.rb": "\0\0", "deep.rb": "[".repeat(2000) + "]".repeat(2000) };
      const { shop, report, sorterFile } = await openShop(bad);
      for (const [name, text] of Object.entries(bad)) editor.write(path.join(shop, name), text);
      editor.write(sorterFile, HARMLESS_SORTER);
      await editor.relatesTo(report);
      const [binary, deep, ...more] = editor.sent("window/logMessage").map(({ message }) => message);
      assert.match(binary, /binary\.rb is skipped: it is binary/);
      assert.match(deep, /deep\.rb is skipped: .*nested/);
      assert.deepEqual(more, []);
    });

    it("keeps what fits of a folder that is too large, says so once, and calls no check of it complete", async () => {
      // Each counts as the 3 MB that the parser would take, and is too large to be read.
      const shop = scratchFolder({ ...SHOP, ...filler(100) });
      for (const name of Object.keys(filler(100))) truncateSync(path.join(shop, name), 40_000_000);
      await editor.startIn(shop);
      await editor.relatesTo(editor.openFile(shop, "app/report.rb"), uriOf(shop, "lib/sorter.rb"));
      assert.equal((await editor.execute()).partial, true);
      const [warning, summary, ...more] = editor.sent("window/showMessage").map(({ message }) => message);
      assert.match(warning, /too large/);
      assert.match(summary, /incomplete/);
      assert.deepEqual(more, []);
      editor.write(path.join(shop, ".aliascope.yml"), "exclude: [filler]\n");
      assert.equal((await editor.execute()).partial, undefined);
    });
  });

  it("finds the changes to a constant in the other files", async () => {
    const others = { "lib/list.rb": "LIST = []\n", "lib/add.rb": "def add(item)\n  LIST << item\nend\n" };
    const { shop } = await openShop(others);
    const list = editor.openFile(shop, "lib/list.rb");
    assert.deepEqual(await editor.request(CHANGES_REQUEST, list, { position: at(0, 1) }), {
      name: "LIST",
      locations: [{ uri: uriOf(shop, "lib/add.rb"), range: range(1, 2, 14) }],
      isComplete: true,
    });
    assert.equal(await editor.request(CHANGES_REQUEST, list, { position: at(0, 8) }), null);
  });

  describe("an open document", () => {
    it("counts for the others as it is edited, and as on disk once it is closed", async () => {
      const { shop, report, sorter } = await openShop();
      editor.replace(editor.openFile(shop, "lib/sorter.rb"), HARMLESS_SORTER);
      await editor.relatesTo(report);
      editor.close(sorter);
      await editor.relatesTo(report, sorter);
    });

    it("counts from the moment that it is opened with other text", async () => {
      const { report, sorter } = await openShop();
      editor.open(sorter, HARMLESS_SORTER);
      await editor.relatesTo(report);
    });

    it("is never stale in an answer about another, whose hover links to it", async () => {
      const { shop } = await openShop();
      const [main, defaults] = [editor.openFile(shop, "main.rb"), editor.openFile(shop, "lib/defaults.rb")];
      for (let blankLines = 0; blankLines < 4; blankLines++) {
        editor.replace(defaults, "\n".repeat(blankLines) + SHOP["lib/defaults.rb"]);
        const hover = await editor.hoverText(main, 2, 0);
        assert.ok(hover.includes(`](${defaults}#L${blankLines + 3},`), hover);
      }
    });

    it("outdates only the documents that depend on it", async () => {
      const { shop, report } = await openShop();
      const [roster, sorter] = [editor.openFile(shop, "app/roster.rb"), editor.openFile(shop, "lib/sorter.rb")];
      await editor.relatesTo(roster, uriOf(shop, "lib/registry.rb"));
      editor.received.length = 0;
      editor.replace(sorter, HARMLESS_SORTER);
      await editor.relatesTo(report);
      assert.deepEqual(outdated(), [report]);
    });

    it("is alone while it is untitled", async () => {
      await openShop();
      editor.open("untitled:Untitled-1", REPORT + BUG);
      assert.deepEqual(
        (await editor.diagnostics("untitled:Untitled-1")).map(({ code }) => code),
        ["shared-hash-default"],
      );
    });
  });

  describe("a change on disk", () => {
    it("to a file is followed as it is changed, deleted and made", async () => {
      const { shop, report, sorter, sorterFile } = await openShop();
      editor.write(sorterFile, HARMLESS_SORTER);
      await editor.relatesTo(report);
      editor.write(sorterFile, SORTER);
      await editor.relatesTo(report, sorter);
      rmSync(sorterFile);
      editor.tellOf(sorterFile, FileChangeType.Deleted);
      await editor.relatesTo(report);
      editor.write(path.join(shop, "new/order.rb"), SORTER);
      await editor.relatesTo(report, uriOf(shop, "new/order.rb"));
    });

    it("to a folder is followed when only the folder is named", async () => {
      const { shop, report } = await openShop();
      const move = (from: string, to: string) => {
        renameSync(path.join(shop, from), path.join(shop, to));
        editor.tellOf(path.join(shop, from), FileChangeType.Deleted);
        editor.tellOf(path.join(shop, to), FileChangeType.Created);
      };
      move("lib", "core");
      await editor.relatesTo(report, uriOf(shop, "core/sorter.rb"));
      move("core", "vendor");
      await editor.relatesTo(report);
    });

    for (const [name, patterns] of [
      ["lib/.gitignore", "sorter.rb\n"],
      [".aliascope.yml", "exclude: [lib]\n"],
    ]) {
      it(`to ${name} takes files out of the index, and back in`, async () => {
        const { shop, report, sorter } = await openShop();
        editor.write(path.join(shop, name), patterns);
        await editor.relatesTo(report);
        editor.write(path.join(shop, name), "");
        await editor.relatesTo(report, sorter);
      });
    }

    it("to an ignored file, or to one that nothing asked about, outdates nothing", async () => {
      const { shop, report } = await openShop({ ".gitignore": "tmp/\n" });
      editor.received.length = 0;
      editor.write(path.join(shop, "tmp/sorter.rb"), HARMLESS_SORTER);
      editor.write(path.join(shop, "lib/registry.rb"), "class Register; end\n");
      await editor.execute();
      await editor.hoverText(report, 4, 20);
      assert.deepEqual(outdated(), []);
    });
  });

  describe("a change that no editor tells of", () => {
    it("is noticed while the user is at work", async () => {
      const shop = scratchFolder(SHOP);
      await editor.start({ ...RELATING, rootUri: uriOf(shop) });
      const report = editor.openFile(shop, "app/report.rb");
      await editor.relatesTo(report, uriOf(shop, "lib/sorter.rb"));
      renameSync(path.join(shop, "lib/sorter.rb"), path.join(shop, "lib/order.rb"));
      await editor.hoverText(report, 1, 3);
      await editor.relatesTo(report, uriOf(shop, "lib/order.rb"));
    });
  });

  describe("its folders", () => {
    const twoApps = () =>
      scratchFolder({
        ...{ "a/report.rb": REPORT, "a/sorter.rb": SORTER },
        ...{ "b/report.rb": REPORT, "b/sorter.rb": SORTER },
      });
    const changeFolders = (added: string[], removed: string[]) =>
      editor.notify("workspace/didChangeWorkspaceFolders", {
        event: { added: added.map(folderAt), removed: removed.map(folderAt) },
      });

    it("each have their own definitions, also inside another folder", async () => {
      const top = twoApps();
      await editor.startIn(top, path.join(top, "a"));
      for (const app of ["a", "b"])
        await editor.relatesTo(editor.openFile(top, app, "report.rb"), uriOf(top, app, "sorter.rb"));
      changeFolders([], [path.join(top, "a")]);
      await editor.relatesTo(uriOf(top, "a/report.rb"));
    });

    it("are added and removed", async () => {
      const shop = scratchFolder(SHOP);
      await editor.startIn(path.join(shop, "app"));
      const report = editor.openFile(shop, "app/report.rb");
      await editor.indexed();
      await editor.relatesTo(report);
      changeFolders([path.join(shop, "lib")], []);
      await editor.relatesTo(report, uriOf(shop, "lib/sorter.rb"));
      changeFolders([], [path.join(shop, "lib")]);
      await editor.relatesTo(report);
    });

    it("may be a rootUri alone, from an editor that neither watches nor shows progress", async () => {
      const shop = scratchFolder(SHOP);
      await editor.start({ ...RELATING, rootUri: `${uriOf(shop)}/` });
      const [report, sorter] = [editor.openFile(shop, "app/report.rb"), editor.openFile(shop, "lib/sorter.rb")];
      await editor.relatesTo(report, sorter);
      editor.replace(sorter, `\n${HARMLESS_SORTER}`);
      await editor.relatesTo(report);
      writeFileSync(path.join(shop, "lib/sorter.rb"), "");
      editor.close(sorter);
      const order = uriOf(shop, "order.rb");
      editor.open(order, SORTER);
      await editor.relatesTo(report, order);
      assert.deepEqual([editor.sent("$/progress"), editor.sent("client/registerCapability")], [[], []]);
    });

    it("keep the name by which they were opened, through a link and with odd characters", async () => {
      const real = scratchFolder({ "report.rb": REPORT, "a (é) #1/sorter.rb": SORTER });
      const link = path.join(scratchFolder(), "my link");
      symlinkSync(real, link, "junction");
      symlinkSync("a (é) #1/sorter.rb", path.join(real, "alias.rb"));
      await editor.startIn(link);
      const sorter = `${uriOf(link)}/a%20%28%C3%A9%29%20%231/sorter.rb`;
      await editor.relatesTo(editor.openFile(link, "report.rb"), sorter);
      await editor.relatesTo(editor.openFile(real, "report.rb"), sorter);
    });

    it("keep that name in the diagram too", async () => {
      const link = path.join(scratchFolder(), "link");
      symlinkSync(scratchFolder(SHOP), link, "junction");
      await editor.startIn(link);
      const main = editor.openFile(link, "main.rb");
      await editor.relatesTo(main, uriOf(link, "lib/defaults.rb"));
      const { diagram } = await editor.request(DIAGRAM_REQUEST, main, { request: { at: "line", line: 2 } });
      const files = diagram.objects.map(({ madeElsewhere }) => path.resolve(madeElsewhere.path));
      assert.deepEqual([...new Set(files)], [path.join(link, "lib/defaults.rb")]);
    });

    it("may have a drive letter in either spelling", async () => {
      await editor.start({ ...RELATING, rootUri: "file:///Q:/My%20Code" });
      const [report, sorter] = ["report", "sorter"].map((name) => `file:///q%3A/My%20Code/${name}.rb`);
      editor.open(report, REPORT);
      editor.open(sorter, SORTER);
      await editor.relatesTo(report, sorter);
    });
  });

  describe("a lone file", () => {
    const requiring = (feature: string) => `require_relative "${feature}"\n${REPORT}`;

    it("sees what it requires, by way of others too, and nothing else", async () => {
      const folder = scratchFolder({ "all.rb": 'require_relative "lib/sorter"\n', "lib/sorter.rb": SORTER });
      await editor.startIn(scratchFolder({ "sorter.rb": SORTER }));
      await editor.indexed();
      const [report, other] = [uriOf(folder, "report.rb"), uriOf(folder, "other.rb")];
      editor.open(report, requiring("all"));
      await editor.relatesTo(report, uriOf(folder, "lib/sorter.rb"));
      editor.open(other, REPORT);
      assert.deepEqual(await editor.diagnostics(other), []);
      editor.replace(report, REPORT);
      assert.deepEqual(await editor.diagnostics(report), []);
    });

    it("follows the edits of what it requires", async () => {
      const folder = scratchFolder({ "report.rb": requiring("all"), "all.rb": "", "lib/sorter.rb": SORTER });
      await editor.start(RELATING);
      const [report, all] = [editor.openFile(folder, "report.rb"), editor.openFile(folder, "all.rb")];
      await editor.relatesTo(report);
      editor.replace(all, 'require_relative "lib/sorter"\n');
      await editor.relatesTo(report, uriOf(folder, "lib/sorter.rb"));
      editor.replace(all, SORTER);
      await editor.relatesTo(report, all);
      editor.close(all);
      await editor.relatesTo(report);
    });
  });
});
