// A picture as an SVG file that stands on its own, with its caption below it.

import { renderToString } from "preact-render-to-string";
import type { DiagramStep } from "../../server/src/views/diagram-data";
import { Drawing } from "./drawing";
import { Label } from "./drawing-signs";
import { PRINT_INK } from "./ink";
import { boundsOf, type LaidOutPicture } from "./layout";
import { FONT_FAMILY, FONT_SIZE, widthOf, wrap } from "./lettering";
import { LINE } from "./scene";
import { legendOf } from "./wording";

const MARGIN = 6;
const MIN_WIDTH = 320;

export function svgOf(picture: LaidOutPicture, step: DiagramStep, ink = PRINT_INK): string {
  const bounds = boundsOf(picture.layout);
  const legend = legendOf(step, picture.scene.selection);
  const width = Math.max(bounds.width, MIN_WIDTH) + 2 * MARGIN;
  // Two characters are kept spare for the circled numbers, which come from another font.
  const lines = wrap(
    legend,
    Math.floor((100 * (width + 2 * (bounds.x - MARGIN))) / widthOf("m".repeat(100))) - 2,
    Infinity,
  );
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
      <title>{legend}</title>
      <rect x={x} y={y} width={width} height={height} fill={ink.paper} />
      <Drawing picture={picture} ink={ink} interactive={false} />
      <g font-family={FONT_FAMILY} font-size={FONT_SIZE} fill={ink.muted}>
        {lines.map((line, at) => (
          <Label key={at} x={0} y={bounds.y + bounds.height + (at + 0.5) * LINE} text={line} />
        ))}
      </g>
    </svg>
  );
  return `${renderToString(svg)}\n`;
}
