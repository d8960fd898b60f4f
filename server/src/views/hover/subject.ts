// The name that a hover is about, and the phrases from which its lines are built.

import { shortened } from "../../rules/rule";
import type { Span } from "../../syntax/tree";
import { fileAndLine } from "../other-files";
import type { Name, Recording, Sighting } from "../recording";
import type { Link, Phrase } from "../view-data";

export type HoverLine = readonly Phrase[];

export class HoverSubject {
  /** The sightings in the run that the diagram would show. */
  readonly shown: readonly Sighting[];

  constructor(
    readonly recording: Recording,
    readonly name: Name,
    readonly sightings: readonly Sighting[],
  ) {
    this.shown = recording.preferred(sightings);
  }

  code(span: Span): Phrase {
    return { code: shortened(this.recording.source(span).trim()) };
  }

  /** "line 7", or "config.rb:12". */
  link(span: Span): Link {
    const { lines, sources } = this.recording;
    const elsewhere = sources.elsewhere(span);
    const { start, end } = elsewhere ? this.name : span;
    if (elsewhere) return { link: fileAndLine(elsewhere), to: { start, end }, elsewhere };
    return { link: `line ${lines.lineOf(start)}`, to: { start, end } };
  }

  /** " on line 7", or " at config.rb:12". */
  where(span: Span): HoverLine {
    const link = this.link(span);
    return [link.elsewhere ? " at " : " on ", link];
  }
}

/** The first `most` of the items, and a count of the others. */
export function series(items: readonly HoverLine[], separator = ", ", most = 6): Phrase[] {
  const shown = items.slice(0, most).flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
  return items.length > most
    ? [...shown, `${separator}${separator === ", " ? "and " : ""}${items.length - most} more`]
    : shown;
}

export function codes(texts: readonly string[]): HoverLine[] {
  return texts.map((code) => [{ code }]);
}
