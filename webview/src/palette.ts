// The colour and the sign that an object's tag gives it, the same in the editor, the panel and every export.

export interface ObjectColour {
  readonly light: string;
  readonly dark: string;
  readonly highContrast: string;
  readonly highContrastLight: string;
}

/** Each has a contrast of at least 4.5 to 1 on its theme's background. Amber is left out: it marks what changed. */
const OBJECT_COLOURS = [
  { light: "#1a63c6", dark: "#6cb2ff", highContrast: "#8cc4ff", highContrastLight: "#0a4a9e" },
  { light: "#b83c14", dark: "#ff9670", highContrast: "#ffad8f", highContrastLight: "#8f2a08" },
  { light: "#18753c", dark: "#62cf88", highContrast: "#7ee8a2", highContrastLight: "#0c5a2a" },
  { light: "#7c42c9", dark: "#c3a0ff", highContrast: "#d4baff", highContrastLight: "#5c27a3" },
  { light: "#08727f", dark: "#4fcfdb", highContrast: "#6fe6f0", highContrastLight: "#03555f" },
  { light: "#b92877", dark: "#ff8cc6", highContrast: "#ffa6d4", highContrastLight: "#8e1458" },
  { light: "#606e0c", dark: "#b7cc58", highContrast: "#cfe46e", highContrastLight: "#465205" },
  { light: "#52608f", dark: "#a9b6e0", highContrast: "#c3cef2", highContrastLight: "#37446e" },
] as const satisfies readonly ObjectColour[];

export function colourOf(tag: number): ObjectColour {
  return OBJECT_COLOURS[paletteIndex(tag)] ?? OBJECT_COLOURS[0];
}

/** The theme colour, declared in package.json, that users may override. */
export function colourIdOf(tag: number): string {
  return `aliascope.object${String(paletteIndex(tag) + 1)}`;
}

function paletteIndex(tag: number): number {
  return (Math.max(tag, 1) - 1) % OBJECT_COLOURS.length;
}

export { circled } from "../../server/src/views/circled";
