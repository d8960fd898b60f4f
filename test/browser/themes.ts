// The CSS variables that VS Code's default themes give a webview, as far as the panel reads them.

import { contributes } from "../../package.json";

const NAMES = ["light", "dark", "highContrast", "highContrastLight"] as const;
export type ThemeName = (typeof NAMES)[number];

const BODY_CLASSES = [
  "vscode-light",
  "vscode-dark",
  "vscode-high-contrast",
  "vscode-high-contrast vscode-high-contrast-light",
];

/** In the order of `NAMES`. */
const COLOURS: Record<string, (string | null)[]> = {
  "editor.background": ["#ffffff", "#1f1f1f", "#000000", "#ffffff"],
  "editor.foreground": ["#3b3b3b", "#cccccc", "#ffffff", "#292929"],
  focusBorder: ["#005fb8", "#0078d4", "#f38518", "#006bbd"],
  contrastBorder: [null, null, "#6fc3df", "#0f4a85"],
  "textLink.foreground": ["#005fb8", "#4daafc", "#21a6ff", "#0f4a85"],
  "button.background": ["#005fb8", "#0078d4", "#000000", "#0f4a85"],
  "button.foreground": ["#ffffff", "#ffffff", "#ffffff", "#ffffff"],
  "toolbar.hoverBackground": ["#b8b8b850", "#5a5d5e50", null, null],
  "inputOption.activeBackground": ["#bed6ed", "#2489db82", null, null],
  "inputOption.activeBorder": ["#005fb8", "#2488db", "#6fc3df", "#0f4a85"],
  "inputOption.activeForeground": ["#000000", "#ffffff", "#ffffff", "#292929"],
  ...Object.fromEntries(contributes.colors.map(({ id, defaults }) => [id, NAMES.map((name) => defaults[name])])),
};

function theme(at: number): { bodyClass: string; variables: Record<string, string> } {
  const colours = Object.entries(COLOURS).flatMap(([id, values]) =>
    values[at] ? [[`--vscode-${id.replace(".", "-")}`, values[at]]] : [],
  );
  const fonts = {
    "--vscode-font-size": "13px",
    "--vscode-font-family": "system-ui, sans-serif",
    "--vscode-editor-font-family": "monospace",
  };
  return { bodyClass: BODY_CLASSES[at] ?? "", variables: { ...fonts, ...Object.fromEntries(colours) } };
}

export const THEMES = { light: theme(0), dark: theme(1), highContrast: theme(2), highContrastLight: theme(3) };
