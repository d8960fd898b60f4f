// The extension as VS Code's API sees it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as vscode from "vscode";
import { EXTENSION_ID } from "../../../scripts/project";
import { eventually } from "../eventually";
import {
  findings,
  hintBeside,
  hoversAt,
  hoverTextAt,
  openExample,
  openUntitled,
  positionOf,
  withSetting,
} from "./editor-api";

const { executeCommand } = vscode.commands;
const SHARED_DEFAULT = "shared-hash-default";
const FAULTY = 'lists = Hash.new([])\nlists[:a] << "x"\np lists[:b]\n';
const ALIASED = "first = []\nsecond = first\nsecond << 1\np first\n";

/** The language servers that this extension host has started. */
function serverIds(): number[] {
  return execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes("dist/server.js"))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([id, parent]) => (id !== undefined && parent === process.pid ? [id] : []));
}

describe("Aliascope in the extension host", () => {
  it("starts when a Ruby file is opened, with every command that it declares", async () => {
    await openExample("three_names.rb");
    const extension = vscode.extensions.getExtension(EXTENSION_ID);
    await eventually(() => assert.ok(extension?.isActive));
    const registered = await vscode.commands.getCommands();
    for (const { command } of extension?.packageJSON.contributes.commands ?? []) {
      assert.ok(registered.includes(command), `${command} is not registered`);
    }
  });

  it("names the aliases in a hover, which may run our diagram command and no other", async () => {
    const document = await openExample("three_names.rb");
    await eventually(async () => assert.match(await hoverTextAt(document, "vega.name"), /altair/));
    const [hover] = await hoversAt(document, "vega.name");
    assert.match(hover?.value ?? "", /polaris/);
    assert.deepEqual(hover?.isTrusted, { enabledCommands: ["aliascope.showDiagram"] });
    assert.ok(!hover?.supportHtml);
  });

  it("warns of a shared default, leads to where it was made, and repairs it", async () => {
    const document = await openExample("planets.rb");
    const warning = await eventually(() => findings(document, SHARED_DEFAULT)[0] ?? assert.fail("no warning"));
    assert.equal(warning.severity, vscode.DiagnosticSeverity.Warning);
    assert.equal(warning.range.start.line, positionOf(document, 'moons["Earth"]').line);
    const made = positionOf(document, "moons = ").line;
    assert.ok(warning.relatedInformation?.some(({ location }) => location.range.start.line === made));

    // VS Code drops a request for actions whenever another extension registers a provider of them.
    const fix = await eventually(async () => {
      const command = "vscode.executeCodeActionProvider";
      const actions = await executeCommand<vscode.CodeAction[]>(command, document.uri, warning.range);
      return actions[0]?.edit ?? assert.fail("no quick fix");
    });
    assert.ok(await vscode.workspace.applyEdit(fix));
    assert.equal(document.lineAt(warning.range.start).text, 'moons["Earth"] += ["Moon"]');
    const linesWarnedOf = () => findings(document, SHARED_DEFAULT).map(({ range }) => range.start.line);
    await eventually(() => assert.deepEqual(linesWarnedOf(), [positionOf(document, 'moons["Mars"]').line]));
  });

  it("answers from the text as it is now, in a file that was never saved", async () => {
    const document = await openUntitled(ALIASED);
    await eventually(async () => assert.match(await hoverTextAt(document, "second <<"), /first/));
    const edit = new vscode.WorkspaceEdit();
    edit.insert(document.uri, positionOf(document, "second <<"), "third = first\n");
    await vscode.workspace.applyEdit(edit);
    assert.match(await hoverTextAt(document, "second <<"), /third/);
  });

  it("explains a read-only document, such as an old revision, but does not warn about it", async () => {
    const provider = vscode.workspace.registerTextDocumentContentProvider("revision", {
      provideTextDocumentContent: () => FAULTY + ALIASED,
    });
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse("revision:/old.rb"));
    await eventually(async () => assert.match(await hoverTextAt(document, "second <<"), /first/));
    // Once a file opened later has its warning, this one's would have come too.
    const later = await openUntitled(FAULTY);
    await eventually(() => assert.equal(findings(later, SHARED_DEFAULT).length, 1));
    assert.deepEqual(vscode.languages.getDiagnostics(document.uri), []);
    provider.dispose();
  });

  it("leaves another Ruby extension's hover and highlights in place", async () => {
    const document = await openUntitled(ALIASED);
    const theirs = new vscode.Range(0, 0, 0, 1);
    const other = vscode.Disposable.from(
      vscode.languages.registerHoverProvider("ruby", { provideHover: () => new vscode.Hover("from another") }),
      // VS Code asks only the best provider of highlights, and "*" ranks below any that we might register.
      vscode.languages.registerDocumentHighlightProvider("*", {
        provideDocumentHighlights: () => [new vscode.DocumentHighlight(theirs)],
      }),
    );
    try {
      await eventually(async () => {
        const text = await hoverTextAt(document, "second <<");
        assert.match(text, /first/);
        assert.match(text, /from another/);
      });
      const at = positionOf(document, "second <<");
      const highlights = await executeCommand<vscode.DocumentHighlight[]>(
        "vscode.executeDocumentHighlights",
        document.uri,
        at,
      );
      assert.deepEqual(
        highlights.map(({ range }) => range.isEqual(theirs)),
        [true],
      );
    } finally {
      other.dispose();
    }
  });

  describe("settings", () => {
    it("turns off one kind of hint and keeps the others", async () => {
      const document = await openExample("three_names.rb");
      await eventually(async () => assert.match(await hintBeside(document, "vega = altair"), /altair/));
      await withSetting("hints.alias", false, async () => {
        await eventually(async () => assert.equal(await hintBeside(document, "vega = altair"), ""));
        assert.match(await hintBeside(document, "vega.name ="), /altair/);
      });
    });

    it("turns off the hover", async () => {
      const document = await openUntitled(ALIASED);
      await eventually(async () => assert.match(await hoverTextAt(document, "second <<"), /first/));
      await withSetting("hover.enabled", false, () =>
        eventually(async () => assert.equal(await hoverTextAt(document, "second <<"), "")),
      );
    });

    it("turns the warnings off and on again", async () => {
      const document = await openUntitled(FAULTY);
      const warns = (count: number) => eventually(() => assert.equal(findings(document, SHARED_DEFAULT).length, count));
      await warns(1);
      await withSetting("diagnostics.enabled", false, () => warns(0));
      await warns(1);
    });
  });

  it("starts the server again when it is killed, and on request", async function () {
    if (process.platform === "win32") this.skip();
    const document = await openUntitled(ALIASED);
    const answersAfter = (old?: number) =>
      eventually(async () => {
        const [id, ...others] = serverIds();
        assert.ok(id !== undefined && id !== old && others.length === 0, "there is not exactly one new server");
        assert.match(await hoverTextAt(document, "second <<"), /first/);
        return id;
      });
    const first = await answersAfter();
    process.kill(first, "SIGKILL");
    const second = await answersAfter(first);
    await executeCommand("aliascope.restartServer");
    await answersAfter(second);
  });
});
