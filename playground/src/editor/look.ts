// How the editor looks. It lies in a shadow root, which takes the page's variables but none of its rules.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const CODE_FONT = "var(--vscode-editor-font-family)";

const theme = EditorView.theme({
  "&": { height: "100%", maxHeight: "inherit", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: CODE_FONT, lineHeight: "1.65" },
  ".cm-content": { padding: "8px 0" },
  ".cm-cursor": { borderLeftColor: "var(--text)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "light-dark(#cfe3fb, #27446b)",
  },
  ".cm-gutters": { background: "var(--paper)", color: "var(--muted)", border: "none", paddingLeft: "6px" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".current-step": {
    background: "var(--vscode-aliascope-currentStepBackground)",
    boxShadow: "inset 2px 0 var(--vscode-aliascope-changed)",
  },
  ".hint": {
    display: "inline-block",
    marginLeft: "1.2em",
    padding: "1px 6px",
    borderRadius: "4px",
    background: "var(--shade)",
    color: "var(--muted)",
    font: "13px var(--vscode-font-family)",
  },
  ".name": { position: "relative", borderRadius: "3px", outline: "1px solid var(--object)" },
  ".name.maybe": { outlineStyle: "dashed" },
  ".name.lit": { outlineWidth: "2px", color: "var(--object)" },
  // The tag sits on the outline's corner and takes no room, so the text never moves.
  ".name::after": {
    content: "attr(data-tag)",
    position: "absolute",
    margin: "-0.35em 0 0 -0.25em",
    borderRadius: "50%",
    background: "var(--paper)",
    color: "var(--object)",
    fontSize: "0.8em",
    lineHeight: "1",
    pointerEvents: "none",
  },
  // CodeMirror's own squiggles are data: images, which the page's policy forbids.
  ".cm-lintRange": { textDecoration: "underline wavy var(--severity)", textUnderlineOffset: "4px" },
  ".cm-lintRange-error, .cm-diagnostic-error": { backgroundImage: "none", "--severity": "var(--error)" },
  ".cm-lintRange-warning, .cm-diagnostic-warning": { backgroundImage: "none", "--severity": "var(--warning)" },
  ".cm-lintRange-info, .cm-diagnostic-info": { backgroundImage: "none", "--severity": "var(--information)" },
  ".cm-lintRange-hint, .cm-diagnostic-hint": { backgroundImage: "none", "--severity": "var(--muted)" },
  ".cm-lintRange-hint": { textDecorationStyle: "dotted" },
  ".cm-tooltip": {
    maxWidth: "min(34em, calc(100vw - 16px))",
    border: "1px solid var(--rule)",
    borderRadius: "6px",
    background: "var(--paper)",
    boxShadow: "0 2px 10px var(--vscode-widget-shadow)",
    font: "14px / 1.5 var(--vscode-font-family)",
    overflowY: "auto",
    overflowWrap: "anywhere",
  },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--rule)" },
  ".cm-diagnostic": { padding: "8px 10px", borderLeftColor: "var(--severity)" },
  ".hover p": { margin: "8px 12px" },
  ".hover a": { color: "var(--vscode-textLink-foreground)" },
  code: { padding: "0 3px", borderRadius: "3px", background: "var(--shade)", font: `0.92em ${CODE_FONT}` },
});

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: "light-dark(#9a2186, #e09bdb)" },
  { tag: [tags.string, tags.regexp], color: "light-dark(#17692f, #93d39b)" },
  { tag: [tags.atom, tags.number], color: "light-dark(#0550ae, #8cc4ff)" },
  { tag: [tags.tagName, tags.definition(tags.variableName)], color: "light-dark(#7a4a00, #e8c07d)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

export const look: Extension = [theme, syntaxHighlighting(highlighting)];
