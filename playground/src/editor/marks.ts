// What is drawn over the code: hints, the outlines of an object's names, and the line that the diagram stands after.

import { type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../../../server/src/syntax/tree";
import type { DiagramObject } from "../../../server/src/views/diagram-data";
import type { Highlights } from "../../../server/src/views/view-data";
import { THEME_INK } from "../../../webview/src/ink";
import { circled } from "../../../webview/src/palette";
import type { ShownHint } from "../language-client";

/** Marks that are replaced as a whole, and move with the text until then. */
class MarkLayer<T> {
  private readonly replace = StateEffect.define<T>();
  readonly extension: Extension;

  constructor(draw: (value: T) => readonly Range<Decoration>[]) {
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) => {
        const given = effects.find((effect) => effect.is(this.replace));
        return given ? Decoration.set(draw(given.value), true) : marks.map(changes);
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  show(view: EditorView, value: T): void {
    view.dispatch({ effects: this.replace.of(value) });
  }
}

class HintWidget extends WidgetType {
  constructor(private readonly hint: ShownHint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return hint.label === this.hint.label && hint.tooltip === this.hint.tooltip;
  }

  override toDOM(): HTMLElement {
    const { label, tooltip } = this.hint;
    return Object.assign(document.createElement("span"), {
      className: "hint",
      textContent: label.trim(),
      title: tooltip,
    });
  }

  /** A click on a hint puts the cursor on its line. */
  override ignoreEvent(): boolean {
    return false;
  }
}

function named(spans: readonly Span[], tag: number, kind: "same" | "maybe" | "lit"): Range<Decoration>[] {
  const attributes = { "data-tag": circled(tag), style: `--object: ${THEME_INK.object(tag)}` };
  const mark = Decoration.mark({ class: `name ${kind}`, attributes });
  return spans.filter(({ start, end }) => start < end).map(({ start, end }) => mark.range(start, end));
}

export const hintMarks = new MarkLayer<readonly ShownHint[]>((hints) =>
  hints.map((hint) => Decoration.widget({ widget: new HintWidget(hint), side: 1 }).range(hint.offset)),
);

/** The names of the object under the cursor. */
export const outlineMarks = new MarkLayer<Highlights | null>((names) =>
  names ? [...named(names.same, names.tag, "same"), ...named(names.maybe, names.tag, "maybe")] : [],
);

/** The names of the objects that are pointed at in the diagram. */
export const pointedMarks = new MarkLayer<readonly DiagramObject[]>((objects) =>
  objects.flatMap(({ names, tag }) => named(names, tag, "lit")),
);

/** By the offset at which the line starts. */
export const stepMark = new MarkLayer<number | null>((start) =>
  start === null ? [] : [Decoration.line({ class: "current-step" }).range(start)],
);

export const marks: Extension = [hintMarks, outlineMarks, pointedMarks, stepMark].map(({ extension }) => extension);
