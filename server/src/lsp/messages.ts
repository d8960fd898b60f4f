// Tells the user things that belong to no open document.

import { MessageType, ShowMessageNotification, type Connection } from "vscode-languageserver";
import { printable } from "../workspace/printable";

export function showMessage(connection: Connection, type: MessageType, text: string): void {
  // VS Code makes links of Markdown's in a message.
  const message = printable(text).replaceAll("](", "] (");
  void connection.sendNotification(ShowMessageNotification.type, { type, message });
}

/** Says of each file or folder that it is left out, once. */
export class Omissions {
  private readonly told = new Set<string>();

  constructor(private readonly connection: Connection) {}

  /** Only to the log, since a project may well keep broken files, as fixtures. */
  file(path: string, reason: string): void {
    if (this.isNews(path)) this.connection.console.warn(printable(`${path} is skipped: ${reason}`));
  }

  folder(root: string, reason: string): void {
    if (!this.isNews(`${root}/`)) return;
    const advice =
      "Faults across files may be missed. Open a smaller folder, or exclude parts of this one in .aliascope.yml.";
    showMessage(
      this.connection,
      MessageType.Warning,
      `${root} is too large for Aliascope, and is indexed only in part: ${reason}. ${advice}`,
    );
  }

  private isNews(subject: string): boolean {
    return this.told.size < this.told.add(subject).size;
  }
}
