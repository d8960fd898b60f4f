// Opens one of the bundled examples as an unsaved copy, which the user may edit freely.

import { type ExtensionContext, Range, Uri, window, workspace } from "vscode";

/** Asks which one if there is no example of that name. False if the user chose none. */
export async function openExample({ extensionUri }: ExtensionContext, name: string | undefined): Promise<boolean> {
  const folder = Uri.joinPath(extensionUri, "examples");
  const files = (await workspace.fs.readDirectory(folder)).map(([file]) => file).filter((file) => file.endsWith(".rb"));
  const file =
    files.find((each) => each === `${name ?? ""}.rb`) ??
    (await window.showQuickPick(files, { title: "Open an Example" }));
  if (file === undefined) return false;

  const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, file)));
  const document = await workspace.openTextDocument({ language: "ruby", content });
  const end = document.positionAt(content.trimEnd().length);
  await window.showTextDocument(document, { selection: new Range(end, end) });
  return true;
}
