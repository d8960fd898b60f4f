// The plain Ruby editor, before anything of Aliascope's is added.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { indentOnInput, StreamLanguage } from "@codemirror/language";
import { ruby } from "@codemirror/legacy-modes/mode/ruby";
import type { Extension } from "@codemirror/state";
import { EditorView, drawSelection, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { look } from "./look";

/** Tab is not bound, so that the keyboard can leave the editor. Ctrl+] and Ctrl+[ indent. */
export const rubyEditing: Extension = [
  StreamLanguage.define(ruby),
  look,
  lineNumbers(),
  highlightSpecialChars(),
  // Unlike the browser's own, this selection shows while the keyboard is in the diagram.
  drawSelection(),
  history(),
  indentOnInput(),
  placeholder("Type or paste some Ruby."),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Ruby code", tabindex: "0" }),
];
