// Turns the picture on show into a file's contents, which the extension then saves.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { mermaidOf } from "../export-mermaid";
import { svgOf } from "../export-svg";
import { layeredLayout, type LayoutEngine } from "../layered-layout";
import type { ExportFormat, Send } from "../messages";
import { sceneOf } from "../scene";
import { select, type Filter } from "../selection";
import { withoutMarks } from "../simplify";
import type { Choices } from "./diagram-view";
import { IconButton } from "./icon-button";
import type { Shown } from "./use-picture";

const FORMATS = [
  { format: "svg", label: "SVG" },
  { format: "png", label: "PNG" },
  { format: "mermaid", label: "Mermaid" },
] as const;

/** About 300 dots an inch in print. */
const PNG_SCALE = 3;
/** A browser gives an empty picture for a canvas much larger than this. */
const PNG_LONGEST_SIDE = 12_000;

const PARTS = [
  { choice: "exportsCaption", label: "With the caption" },
  { choice: "exportsMarks", label: "With the marks of change" },
] as const;

interface Props {
  readonly shown: Shown;
  readonly filter: Filter;
  readonly choices: Choices;
  readonly choose: (change: Partial<Choices>) => void;
  readonly engine: LayoutEngine;
  readonly send: Send;
}

export function ExportMenu(props: Props): JSX.Element {
  const { choices, choose, send } = props;
  const [open, setOpen] = useState(false);
  const close = (from: Element): void => {
    from.closest(".export")?.querySelector("button")?.focus();
    setOpen(false);
  };
  const save = (format: ExportFormat): void => {
    contentsOf(props, format).then(
      (data) => send({ type: "export", format, data }),
      (error: unknown) => send({ type: "export-failed", message: String(error) }),
    );
  };
  return (
    <div
      class="export"
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!(relatedTarget instanceof Node && currentTarget.contains(relatedTarget))) setOpen(false);
      }}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || !open) return;
        event.stopPropagation();
        close(event.currentTarget);
      }}
    >
      <IconButton icon="export" label="Export" expanded={open} onClick={() => setOpen(!open)} />
      {open && (
        <div class="menu">
          {FORMATS.map(({ format, label }) => (
            <button
              key={format}
              type="button"
              onClick={({ currentTarget }) => {
                close(currentTarget);
                save(format);
              }}
            >
              Save as {label}…
            </button>
          ))}
          {PARTS.map(({ choice, label }) => (
            <button
              key={choice}
              type="button"
              role="checkbox"
              aria-checked={choices[choice]}
              onClick={() => choose({ [choice]: !choices[choice] })}
            >
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

async function contentsOf({ shown, filter, choices, engine }: Props, format: ExportFormat): Promise<string> {
  const { diagram } = shown.content;
  const step = choices.exportsCaption ? diagram.step : null;
  const scene = choices.exportsMarks ? shown.scene : sceneOf(select(withoutMarks(diagram), filter));
  if (format === "mermaid") return mermaidOf(scene.selection, step);
  // The column is for narrow panels, and a page is not one.
  const isLaidOut = scene === shown.scene && shown.layout.kind === "layered";
  const svg = svgOf({ scene, layout: isLaidOut ? shown.layout : await layeredLayout(scene, engine) }, step);
  return format === "svg" ? svg : pngOf(svg);
}

async function pngOf(svg: string): Promise<string> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, PNG_LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const [, data] = canvas.toDataURL("image/png").split(",");
  if (!data) throw new Error("The picture is too large for a PNG. Save it as SVG.");
  return data;
}
