// Asks VS Code what it would show for a document, through the same commands that its own features use.

import assert from "node:assert/strict";
import * as vscode from "vscode";

export async function openExample(name: string): Promise<vscode.TextDocument> {
  const [folder] = vscode.workspace.workspaceFolders ?? [];
  assert.ok(folder, "no folder is open");
  return (await vscode.window.showTextDocument(vscode.Uri.joinPath(folder.uri, name))).document;
}

export async function openUntitled(content: string): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument({ language: "ruby", content });
  await vscode.window.showTextDocument(document);
  return document;
}

export function positionOf(document: vscode.TextDocument, code: string): vscode.Position {
  const offset = document.getText().indexOf(code);
  assert.notEqual(offset, -1, `the document does not hold ${code}`);
  return document.positionAt(offset);
}

export async function hoversAt(document: vscode.TextDocument, code: string): Promise<vscode.MarkdownString[]> {
  const position = positionOf(document, code);
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    "vscode.executeHoverProvider",
    document.uri,
    position,
  );
  return hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
}

export async function hoverTextAt(document: vscode.TextDocument, code: string): Promise<string> {
  return (await hoversAt(document, code)).map(({ value }) => value).join("\n");
}

/** The label of the hint on the line that holds `code`, or an empty string. */
export async function hintBeside(document: vscode.TextDocument, code: string): Promise<string> {
  const all = new vscode.Range(0, 0, document.lineCount, 0);
  const hints = await vscode.commands.executeCommand<vscode.InlayHint[]>(
    "vscode.executeInlayHintProvider",
    document.uri,
    all,
  );
  const label = hints.find(({ position }) => position.line === positionOf(document, code).line)?.label ?? "";
  return (typeof label === "string" ? label : label.map(({ value }) => value).join("")).trimStart();
}

export function findings(document: vscode.TextDocument, rule: string): vscode.Diagnostic[] {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ code }) => (typeof code === "object" ? code.value : code) === rule);
}

export async function withSetting(name: string, value: unknown, body: () => Promise<void>): Promise<void> {
  const settings = vscode.workspace.getConfiguration("aliascope");
  await settings.update(name, value, vscode.ConfigurationTarget.Global);
  try {
    await body();
  } finally {
    await settings.update(name, undefined, vscode.ConfigurationTarget.Global);
  }
}
