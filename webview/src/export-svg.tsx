// A picture as an SVG file that stands on its own, with the caption of its step, if given, below it.

import { renderToString } from "preact-render-to-string";
import type { DiagramStep } from "../../server/src/views/diagram-data";
import { Drawing } from "./drawing";
import { Label } from "./drawing-signs";
import { PRINT_INK } from "./ink";
import { boundsOf, type LaidOutPicture } from "./layout";
import { FONT_FAMILY, FONT_SIZE, printable, widthOf, wrap } from "./lettering";
import { LINE } from "./scene";
import { legendOf } from "./wording";

const MARGIN = 6;
const MIN_WIDTH = 320;

export function svgOf(picture: LaidOutPicture, step: DiagramStep | null, ink = PRINT_INK): string {
  const bounds = boundsOf(picture.layout);
  const legend = legendOf(step, picture.scene.selection);
  const width = Math.max(bounds.width, legend === "" ? 0 : MIN_WIDTH) + 2 * MARGIN;
  // Two characters are kept spare for the circled numbers, which come from another font.
  const lines =
    legend === ""
      ? []
      : wrap(legend, Math.floor((100 * (width + 2 * (bounds.x - MARGIN))) / widthOf("m".repeat(100))) - 2, Infinity);
  const height = bounds.height + lines.length * LINE + 3 * MARGIN;
  const x = bounds.x - MARGIN;
  const y = bounds.y - MARGIN;
  const svg = (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={height}
      viewBox={`${x} ${y} ${width} ${height}`}
      role="img"
      {...{ "xml:space": "preserve" }}
    >
      <title>{step ? legend : "Heap diagram"}</title>
      <rect x={x} y={y} width={width} height={height} fill={ink.paper} />
      <Drawing picture={picture} ink={ink} interactive={false} />
      <g font-family={FONT_FAMILY} font-size={FONT_SIZE} fill={ink.muted}>
        {lines.map((line, at) => (
          <Label key={at} x={0} y={bounds.y + bounds.height + (at + 0.5) * LINE} text={line} />
        ))}
      </g>
    </svg>
  );
  // Keys in attributes hold the program's text too, and XML has no way to write some characters.
  return `${printable(renderToString(svg))}\n`;
}
