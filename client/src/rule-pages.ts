// Makes the rule's name in a warning lead to its page, rendered and beside the code.

import { commands, type Diagnostic, env, type ExtensionContext, Uri, window } from "vscode";
import { name, publisher } from "../../package.json";
import { RULE_NAMES } from "../../server/src/rules/catalog";

export function registerRulePages({ subscriptions, extensionUri }: ExtensionContext): void {
  const handleUri = async ({ path }: Uri): Promise<void> => {
    const rule = RULE_NAMES.find((each) => path === `/rules/${each}`);
    if (rule === undefined) return;
    await commands.executeCommand("markdown.showPreviewToSide", Uri.joinPath(extensionUri, "docs/rules", `${rule}.md`));
  };
  subscriptions.push(window.registerUriHandler({ handleUri }));
}

/** The server links to the page's file, which would open as source in the place of the code. A warning may link to no command. */
export function linkToRulePage(diagnostic: Diagnostic): void {
  if (typeof diagnostic.code !== "object") return;
  const { value } = diagnostic.code;
  const target = Uri.from({ scheme: env.uriScheme, authority: `${publisher}.${name}`, path: `/rules/${value}` });
  diagnostic.code = { value, target };
}
