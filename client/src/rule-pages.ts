// Makes the rule's name in a warning lead to its page, rendered and beside the code.

import { commands, type Diagnostic, type ExtensionContext, Uri } from "vscode";
import { RULE_NAMES } from "../../server/src/rules/catalog";

const SHOW_RULE_COMMAND = "aliascope.showRule";

export function registerRulePages({ subscriptions, extensionUri }: ExtensionContext): void {
  subscriptions.push(
    commands.registerCommand(SHOW_RULE_COMMAND, async (name: unknown) => {
      const rule = RULE_NAMES.find((each) => each === name);
      if (rule === undefined) return;
      await commands.executeCommand(
        "markdown.showPreviewToSide",
        Uri.joinPath(extensionUri, "docs/rules", `${rule}.md`),
      );
    }),
  );
}

/** The server links to the page's file, which would open as Markdown's source in the place of the code. */
export function linkToRulePage(diagnostic: Diagnostic): void {
  if (typeof diagnostic.code !== "object") return;
  const { value } = diagnostic.code;
  const target = Uri.from({ scheme: "command", path: SHOW_RULE_COMMAND, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
}
