// The panel's buttons and their icons.

import type { JSX } from "preact";

const ICONS = {
  back: "M10.5 3L5.5 8l5 5",
  forward: "M5.5 3l5 5-5 5",
  "back-over": "M13.5 8.5a5.8 5.8 0 0 0-10.6-1.7M2.5 3v4.2h4.2M8 11.2a1 1 0 1 0 .01 0",
  "forward-over": "M2.5 8.5a5.8 5.8 0 0 1 10.6-1.7M13.5 3v4.2H9.3M8 11.2a1 1 0 1 0 .01 0",
  pin: "M5 2.5h6M6 2.5v4L4 9.5h8l-2-3v-4M8 9.5V14",
  shared: "M1.5 4H4l3 4-3 4H1.5M7 8h3M10 5.5h4.5v5H10z",
  outline: "M2.5 3.5h11M5.5 6.5h8M5.5 9.5h8M2.5 12.5h11",
  export: "M8 2v8M5 7l3 3 3-3M2.5 11v2.5h11V11",
  "zoom-in": "M3.5 8h9M8 3.5v9",
  "zoom-out": "M3.5 8h9",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
};

interface Props {
  readonly icon: keyof typeof ICONS;
  readonly label: string;
  readonly keys?: string;
  readonly pressed?: boolean;
  readonly expanded?: boolean;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** A disabled button keeps the keyboard's focus, so that stepping to the end does not throw it out of the panel. */
export function IconButton({ icon, label, keys, pressed, expanded, disabled, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class="icon"
      title={keys === undefined ? label : `${label} (${keys})`}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
