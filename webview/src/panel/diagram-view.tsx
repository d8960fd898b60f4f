// The panel while it has a diagram: controls and caption above, the picture or its outline, and notices below.

import type { JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Arranger } from "../arranger";
import type { LayoutEngine } from "../layered-layout";
import type { DiagramContent, Move, Send } from "../messages";
import { FOLD_LIMIT, type Focus } from "../selection";
import type { Size } from "./camera";
import { momentOf } from "../wording";
import { Canvas } from "./canvas";
import { Caption } from "./caption";
import { Console } from "./console";
import { EmptyState } from "./empty-state";
import { ExportMenu } from "./export-menu";
import { IconButton } from "./icon-button";
import { Notices } from "./notices";
import { Outline } from "./outline";
import { Stepper } from "./stepper";
import type { Zoom } from "./use-camera";
import { usePicture } from "./use-picture";

/** What the user chose in this panel, as opposed to what all panels share. */
export interface Choices {
  readonly onlyShared: boolean;
  readonly outline: boolean;
  /** How many objects to draw in the run that was unfolded last. */
  readonly unfolded: { readonly run: string; readonly limit: number } | null;
  readonly zoom: Zoom | null;
  /** What an exported picture has besides its boxes and arrows. */
  readonly exportsCaption: boolean;
  readonly exportsMarks: boolean;
}

interface Props {
  readonly content: DiagramContent;
  readonly pinned: boolean;
  readonly focus: Focus | null;
  readonly choices: Choices;
  readonly choose: (change: Partial<Choices>) => void;
  /** Keeps a choice that is on show already, so that nothing need be drawn again. */
  readonly remember: (change: Partial<Choices>) => void;
  readonly engine: LayoutEngine;
  readonly send: Send;
}

export function DiagramView({ content, pinned, focus, choices, choose, remember, engine, send }: Props): JSX.Element {
  const { onlyShared, outline, unfolded } = choices;
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const arranger = useMemo(() => new Arranger(engine), [engine]);
  const run = `${content.uri} ${content.diagram.step.runName}`;
  const isUnfolded = unfolded?.run === run;
  const filter = { focus, onlyShared, limit: isUnfolded ? unfolded.limit : FOLD_LIMIT, unfolded: isUnfolded };
  const picture = usePicture(arranger, content, filter, size.width);
  const shown = picture instanceof Error ? null : picture;
  // The words change together with the picture that they describe.
  const { diagram, fileName, quality } = shown?.content ?? content;

  const showAll = (): void => {
    choose({ onlyShared: false });
    send({ type: "focus", focus: null });
  };

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === "Escape") showAll();
      const to = moveOf(event);
      if (!to) return;
      event.preventDefault();
      send({ type: "step", to });
    };
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  }, [choose, send]);

  return (
    <>
      <div class="controls">
        <Stepper step={content.diagram.step} frozen={content.quality === "last-good"} send={send} />
        <div class="moment">
          <h1 title={`${momentOf(diagram.step)} of ${fileName}, in ${diagram.step.runName}`}>
            {momentOf(diagram.step)} <span class="file">{fileName}</span>
          </h1>
          <IconButton
            icon="pin"
            label="Pin the picture"
            pressed={pinned}
            onClick={() => send({ type: "pin", pinned: !pinned })}
          />
          <IconButton
            icon="shared"
            label="Show only what is shared"
            pressed={onlyShared}
            onClick={() => choose({ onlyShared: !onlyShared })}
          />
          <IconButton
            icon="outline"
            label="Show as text"
            pressed={outline}
            onClick={() => choose({ outline: !outline })}
          />
          {shown && (
            <ExportMenu shown={shown} filter={filter} choices={choices} choose={choose} engine={engine} send={send} />
          )}
        </div>
      </div>
      <Caption diagram={diagram} />
      <div ref={stage} class={`stage ${quality}`}>
        {picture instanceof Error && <EmptyState content={{ kind: "failed", message: picture.message }} send={send} />}
        {shown && outline && <Outline selection={shown.scene.selection} send={send} />}
        {shown && !outline && (
          <Canvas
            zoom={choices.zoom}
            rememberZoom={(zoom) => remember({ zoom })}
            shown={shown}
            size={size}
            send={send}
          />
        )}
      </div>
      {diagram.output && <Console output={diagram.output} />}
      {shown && (
        <Notices
          quality={quality}
          selection={shown.scene.selection}
          filter={filter}
          onShowAll={showAll}
          onUnfold={() => choose({ unfolded: { run, limit: filter.limit + FOLD_LIMIT } })}
        />
      )}
    </>
  );
}

function moveOf({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): Move | undefined {
  if (ctrlKey || metaKey || altKey) return undefined;
  const moves: Partial<Record<string, Move>> = {
    ArrowLeft: shiftKey ? "back-over" : "back",
    ArrowRight: shiftKey ? "forward-over" : "forward",
    Home: "first",
    End: "last",
  };
  return moves[key];
}

function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      // A hidden panel has no size, and should come back as it was.
      if (entry?.contentRect.width) setSize({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size;
}
