// Draws a picture as SVG, for the panel and for exports alike. It uses attributes alone, which every SVG reader knows.

import type { JSX } from "preact";
import { Arrow } from "./drawing-arrow";
import { FrameBox, ObjectBox } from "./drawing-boxes";
import type { Ink } from "./ink";
import type { LaidOutPicture } from "./layout";
import { FONT_FAMILY, FONT_SIZE } from "./lettering";
import { boxIdOf } from "./scene";

export interface DrawingProps {
  readonly picture: LaidOutPicture;
  readonly ink: Ink;
  /** Whether names and objects take the keyboard's focus. */
  readonly interactive: boolean;
}

export function Drawing({ picture: { scene, layout }, ink, interactive }: DrawingProps): JSX.Element {
  const pen = { ink, interactive, selection: scene.selection };
  return (
    <g font-family={FONT_FAMILY} font-size={FONT_SIZE} fill={ink.text}>
      {scene.frames.map((card) => (
        <FrameBox key={card.frame.key} card={card} pen={pen} />
      ))}
      <g>
        {scene.objects.map((card) => {
          const place = layout.boxes.get(boxIdOf(card.object.key));
          return place && <ObjectBox key={card.object.key} card={card} place={place} pen={pen} />;
        })}
      </g>
      <g>
        {scene.links.map((link) => {
          const route = layout.routes.get(link.id);
          // An arrow that takes a new way is a new element, which appears once the boxes have moved.
          return route && <Arrow key={link.id + JSON.stringify(route)} link={link} route={route} ink={ink} />;
        })}
      </g>
    </g>
  );
}
