// Gives the page the extension's own theme colours, under the names that VS Code gives them.

import { contributes } from "../../package.json";

export function declareColours(): void {
  for (const { id, defaults } of contributes.colors) {
    const value = `light-dark(${defaults.light}, ${defaults.dark})`;
    document.documentElement.style.setProperty(`--vscode-${id.replace(".", "-")}`, value);
  }
}
