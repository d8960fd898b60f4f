// The language status item, which says whether the whole file was analysed and, if not, where and why.

import { type Command, type ExtensionContext, languages, LanguageStatusSeverity, Uri, window, workspace } from "vscode";
import { type BaseLanguageClient, State } from "vscode-languageclient";
import {
  CELLS_DECLINED,
  NOTEBOOK_CELL_SCHEME,
  STATUS_NOTIFICATION,
  type StatusParams,
} from "../../server/src/lsp/protocol";
import { RESTART_COMMAND, RUBY_DOCUMENTS } from "./language-client";

interface Status {
  readonly text: string;
  readonly detail?: string;
  readonly severity?: LanguageStatusSeverity;
  readonly command?: Command;
}

const IN_A_CELL: Status = { text: "not analysed", detail: CELLS_DECLINED };

export function registerStatus(context: ExtensionContext, client: BaseLanguageClient): void {
  const item = languages.createLanguageStatusItem("aliascope.status", RUBY_DOCUMENTS);
  item.name = "Aliascope";
  const reports = new Map<string, StatusParams>();

  const render = (): void => {
    const uri = window.activeTextEditor?.document.uri;
    const status =
      uri?.scheme === NOTEBOOK_CELL_SCHEME ? IN_A_CELL : statusOf(client, reports.get(uri?.toString() ?? ""));
    const { text, detail, severity, command } = status;
    item.text = `Aliascope: ${text}`;
    item.detail = detail;
    item.severity = severity ?? LanguageStatusSeverity.Information;
    item.command = command;
  };

  context.subscriptions.push(
    item,
    client.onNotification(STATUS_NOTIFICATION, (report: StatusParams) => {
      reports.set(Uri.parse(report.uri).toString(), report);
      render();
    }),
    client.onDidChangeState(() => {
      reports.clear();
      render();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => reports.delete(uri.toString())),
    window.onDidChangeActiveTextEditor(render),
  );
}

function statusOf(client: BaseLanguageClient, report: StatusParams | undefined): Status {
  if (client.state === State.Stopped) {
    return {
      text: "stopped",
      severity: LanguageStatusSeverity.Error,
      command: { title: "Restart", command: RESTART_COMMAND },
    };
  }
  if (!report) return { text: "analysing" };
  const [first, ...others] = report.problems;
  if (!first) return { text: "whole file analysed" };
  const selection = client.protocol2CodeConverter.asRange(first.range);
  // No warning colour: code that is being typed has a syntax error most of the time.
  return {
    text: "file analysed in part",
    detail: asPlainText(first.message) + (others.length > 0 ? ` (and ${others.length} more)` : ""),
    command: {
      title: `Go to line ${selection.start.line + 1}`,
      command: "vscode.open",
      arguments: [Uri.parse(report.uri), { selection }],
    },
  };
}

/** The item turns `[a](command:b)` into a link and `$(c)` into an icon, and a message may quote the user's code. */
function asPlainText(message: string): string {
  return message.replace(/(?<=[\]$])\(/g, "\u200b(");
}
