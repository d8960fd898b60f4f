// The colours that a diagram is drawn in: the editor's theme in the panel, and dark on white in an export.

import { colourIdOf, colourOf } from "./palette";

export interface Ink {
  readonly paper: string;
  readonly text: string;
  readonly muted: string;
  readonly changed: string;
  readonly object: (tag: number) => string;
}

/** The colour `aliascope.changed` in package.json. */
export const CHANGED_COLOUR = {
  light: "#8f5c00",
  dark: "#f2c14e",
  highContrast: "#ffd866",
  highContrastLight: "#6e4600",
};

export const PRINT_INK: Ink = {
  paper: "#ffffff",
  text: "#1f2328",
  muted: "#59636e",
  changed: CHANGED_COLOUR.light,
  object: (tag) => colourOf(tag).light,
};

/** VS Code hands a webview every theme colour as a CSS variable; panel.css defines the others from those. */
export const THEME_INK: Ink = {
  paper: "var(--paper)",
  text: "var(--text)",
  muted: "var(--muted)",
  changed: "var(--vscode-aliascope-changed)",
  object: (tag) => `var(--vscode-${colourIdOf(tag).replace(".", "-")})`,
};
