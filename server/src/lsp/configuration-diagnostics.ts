// Shows the mistakes in each .aliascope.yml for as long as a document that it governs is open.

import { DiagnosticSeverity, MessageType, type Connection } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Configuration, ConfigurationMistake } from "../workspace/configuration";
import { printable } from "../workspace/printable";
import { showMessage } from "./messages";
import { DIAGNOSTIC_SOURCE } from "./warnings";

export class ConfigurationDiagnostics {
  private readonly governing = new Map<string, string>();
  private readonly shown = new Map<string, string>();

  constructor(private readonly connection: Connection) {}

  /** Notes what governs a document now; null once it is closed. */
  update(document: string, configuration: Configuration | null): void {
    const previous = this.governing.get(document);
    if (configuration === null) {
      this.governing.delete(document);
    } else {
      this.governing.set(document, configuration.path);
      this.show(configuration.path, configuration.mistakes);
    }
    if (previous !== undefined && ![...this.governing.values()].includes(previous)) this.show(previous, []);
  }

  private show(file: string, mistakes: readonly ConfigurationMistake[]): void {
    const summary = JSON.stringify(mistakes);
    if (summary === (this.shown.get(file) ?? "[]")) return;
    const [first] = mistakes;
    // The file itself is seldom open, so its diagnostics alone would go unseen.
    if (first !== undefined && !this.shown.has(file)) {
      showMessage(this.connection, MessageType.Warning, `${file}:${first.line}: ${first.message}`);
    }
    if (first === undefined) this.shown.delete(file);
    else this.shown.set(file, summary);

    const diagnostics = mistakes.map(({ line, column, message }) => {
      const position = { line: line - 1, character: column - 1 };
      const range = { start: position, end: position };
      return { range, severity: DiagnosticSeverity.Error, source: DIAGNOSTIC_SOURCE, message: printable(message) };
    });
    void this.connection.sendDiagnostics({ uri: URI.file(file).toString(), diagnostics });
  }
}
