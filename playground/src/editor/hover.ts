// Shows the server's hover: under a resting pointer, at a finger's tap, or at the cursor on a key.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { closeHoverTooltips, EditorView, hasHoverTooltips, hoverTooltip, keymap } from "@codemirror/view";
import { showTooltip, type Tooltip } from "@codemirror/view";
import type { LanguageClient } from "../language-client";
import { type HoverTarget, htmlOf, targetOf } from "../markdown";

const setAsked = StateEffect.define<Tooltip | null>();

/** A hover that a tap or a key has asked for stays until the cursor moves. No pointer rests on it. */
const asked = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged, startState, newSelection }) {
    const given = effects.find((effect) => effect.is(setAsked));
    if (given) return given.value;
    return docChanged || !newSelection.eq(startState.selection) ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

export function hovers(client: LanguageClient, follow: (target: HoverTarget) => void): Extension {
  const tooltipAt = async (offset: number): Promise<Tooltip | null> => {
    const hover = await client.hover(offset);
    if (!hover) return null;
    const { span, markdown } = hover;
    return { pos: span.start, end: span.end, create: (view) => ({ dom: elementOf(markdown, view, follow) }) };
  };
  const showAt = (view: EditorView, offset: number): boolean => {
    void tooltipAt(offset).then((tooltip) => view.dispatch({ effects: [closeHoverTooltips, setAsked.of(tooltip)] }));
    return true;
  };
  return [
    asked,
    hoverTooltip((view, offset, side) => (view.state.field(asked) ? null : tooltipAt(side < 0 ? offset - 1 : offset)), {
      hideOnChange: true,
    }),
    EditorView.domEventHandlers({
      click({ pointerType, clientX: x, clientY: y }, view) {
        if (pointerType === "touch") showAt(view, view.posAtCoords({ x, y }, false));
      },
    }),
    keymap.of([
      { key: "Mod-i", run: (view) => showAt(view, view.state.selection.main.head) },
      { key: "Escape", run: close },
    ]),
  ];
}

function close(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state) && !view.state.field(asked)) return false;
  view.dispatch({ effects: [closeHoverTooltips, setAsked.of(null)] });
  return true;
}

function elementOf(markdown: string, view: EditorView, follow: (target: HoverTarget) => void): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className: "hover", innerHTML: htmlOf(markdown) });
  element.role = "status";
  element.addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a")?.getAttribute("href");
    if (!link) return;
    event.preventDefault();
    close(view);
    follow(targetOf(link));
  });
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && close(view)) view.focus();
  });
  return element;
}
