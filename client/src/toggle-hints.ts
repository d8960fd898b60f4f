// The command that turns all of our inline hints on or off, and leaves those of other extensions alone.

import { commands, ConfigurationTarget, type ExtensionContext, window, workspace } from "vscode";

export function registerToggleHints(context: ExtensionContext): void {
  context.subscriptions.push(commands.registerCommand("aliascope.toggleHints", toggleHints));
}

async function toggleHints(): Promise<void> {
  const hints = workspace.getConfiguration("aliascope.hints");
  // A workspace's setting hides the user's, so changing the user's would do nothing there.
  const setInWorkspace = hints.inspect("enabled")?.workspaceValue !== undefined;
  const enabled = !hints.get<boolean>("enabled", true);
  await hints.update("enabled", enabled, setInWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global);
  window.setStatusBarMessage(`Aliascope hints are ${enabled ? "on" : "off"}`, 3000);
}
