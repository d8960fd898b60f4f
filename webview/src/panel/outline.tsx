// The diagram as nested lists, with nothing shortened: for screen readers, and for reading long text.

import type { JSX } from "preact";
import type { DiagramFrame, DiagramObject } from "../../../server/src/views/diagram-data";
import { printable } from "../lettering";
import type { Send } from "../messages";
import type { Pruned, Selection } from "../selection";
import { describeObject, describeSlot, inBrackets } from "../wording";

export function Outline({ selection, send }: { selection: Selection; send: Send }): JSX.Element {
  const { frames, objects } = selection;
  const slotsOf = ({ slots, omitted }: Pruned<DiagramFrame | DiagramObject>): JSX.Element | false =>
    slots.length + omitted > 0 && (
      <ul>
        {slots.map((slot) => (
          <li key={slot.label}>{describeSlot(slot, objects)}</li>
        ))}
        {omitted > 0 && <li>{omitted} more not shown</li>}
      </ul>
    );
  return (
    <section class="outline" aria-label="Text outline" tabIndex={0}>
      <h2>Frames</h2>
      <ul>
        {frames.map((frame) => {
          const parent = frames.find(({ key }) => key === frame.parent);
          return (
            <li key={frame.key}>
              <strong>{printable(frame.title + inBrackets(parent ? [`in ${parent.title}`] : []))}</strong>
              {slotsOf(frame)}
            </li>
          );
        })}
      </ul>
      {objects.length > 0 && <h2>Objects</h2>}
      <ul>
        {objects.map((object) => (
          <li key={object.key}>
            {(object.madeAt ?? object.madeElsewhere) ? (
              <button type="button" class="link" onClick={() => send({ type: "reveal", object: object.key })}>
                {describeObject(object)}
              </button>
            ) : (
              <strong>{describeObject(object)}</strong>
            )}
            {slotsOf(object)}
          </li>
        ))}
      </ul>
    </section>
  );
}
