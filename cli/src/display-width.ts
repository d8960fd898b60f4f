// How much room text takes in a terminal, so that marks and hints line up with it.

import { printable } from "../../server/src/workspace/printable";

const TAB = "  ";
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
/** Emoji, and the East Asian blocks whose characters take two cells. */
const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/u;

/** A piece of a source line as it is printed. */
export function displayed(source: string): string {
  return printable(source).replaceAll("\t", TAB);
}

export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) width += NO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}
