// The sentence about a step, with names set as code and tags in their objects' colours.

import type { ComponentChild, JSX } from "preact";
import type { Diagram } from "../../../server/src/views/diagram-data";
import { THEME_INK } from "../ink";
import { printable } from "../lettering";
import { circled } from "../palette";

export function Caption({ diagram: { step, objects } }: { diagram: Diagram }): JSX.Element {
  const tags = new Map(objects.map(({ tag }) => [circled(tag), tag]));
  const coloured = (text: string): ComponentChild[] =>
    text.split(/(\p{No}|\(\d+\))/u).map((piece) => {
      const tag = tags.get(piece);
      if (tag === undefined) return piece;
      return (
        <span class="tag" style={{ color: THEME_INK.object(tag) }}>
          {piece}
        </span>
      );
    });
  const written = (sentence: string): ComponentChild[] =>
    printable(sentence)
      .split("`")
      .map((piece, at) => (at % 2 === 1 ? <code>{piece}</code> : coloured(piece)));
  return (
    <p class="caption" role="status" tabIndex={0}>
      {written(step.caption)}
      {step.note && <span class="note"> {written(step.note)}</span>}
    </p>
  );
}
