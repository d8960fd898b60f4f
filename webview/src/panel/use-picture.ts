// Keeps a picture of the newest diagram. One layout runs at a time, and the old picture stays until it is done.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Arranger } from "../arranger";
import type { LaidOutPicture } from "../layout";
import type { DiagramContent } from "../messages";
import { sceneOf } from "../scene";
import { select, type Filter } from "../selection";

export interface Shown extends LaidOutPicture {
  readonly content: DiagramContent;
  /** Changes when the picture is of something else: another file, run, or filter. */
  readonly subject: string;
}

export function usePicture(
  arranger: Arranger,
  content: DiagramContent,
  filter: Filter,
  width: number,
): Shown | Error | null {
  const [shown, setShown] = useState<Shown | Error | null>(null);
  const filterKey = JSON.stringify(filter);
  const job = useMemo(() => ({ content, filter, width }), [content, filterKey, width]);
  const newest = useRef(job);
  const queue = useRef(Promise.resolve());
  newest.current = job;

  useLayoutEffect(() => {
    if (width === 0) return;
    queue.current = queue.current.then(async () => {
      if (newest.current !== job) return;
      try {
        const scene = sceneOf(select(content.diagram, filter));
        const subject = JSON.stringify([content.uri, content.diagram.step.runName, filter.focus, filter.onlyShared]);
        setShown({ content, subject, scene, layout: await arranger.arrange(scene, subject, width) });
      } catch (error) {
        setShown(error instanceof Error ? error : new Error("The layout failed."));
      }
    });
  }, [job]);
  return shown;
}
