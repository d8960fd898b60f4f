// The buttons and the slider that move through a run.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DiagramStep } from "../../../server/src/views/diagram-data";
import type { Send } from "../messages";
import { destinationOf } from "../steps";
import { IconButton } from "./icon-button";

const BUTTONS = [
  { move: "back-over", label: "Step back over calls", keys: "Shift+Left" },
  { move: "back", label: "Step back", keys: "Left" },
  { move: "forward", label: "Step forward", keys: "Right" },
  { move: "forward-over", label: "Step over calls", keys: "Shift+Right" },
] as const;

export function Stepper({ step, frozen, send }: { step: DiagramStep; frozen: boolean; send: Send }): JSX.Element {
  // The thumb follows the pointer at once, not the answers that trail behind it.
  const [dragged, setDragged] = useState<number | null>(null);
  const index = dragged ?? step.index;
  return (
    <div class="stepper" role="group" aria-label="Steps">
      {BUTTONS.map(({ move, label, keys }) => (
        <IconButton
          key={move}
          icon={move}
          label={label}
          keys={keys}
          disabled={frozen || destinationOf(move, step) === null}
          onClick={() => send({ type: "step", to: move })}
        />
      ))}
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={`Step ${index + 1} of ${step.count}`}
        min={0}
        max={step.count - 1}
        value={index}
        disabled={frozen}
        onInput={({ currentTarget: { valueAsNumber } }) => {
          setDragged(valueAsNumber);
          send({ type: "step", to: valueAsNumber });
        }}
        onPointerUp={() => setDragged(null)}
        onKeyUp={() => setDragged(null)}
        onBlur={() => setDragged(null)}
      />
      <span class="count" style={{ minWidth: `${2 * String(step.count).length + 1}ch` }}>
        {index + 1}/{step.count}
      </span>
    </div>
  );
}
