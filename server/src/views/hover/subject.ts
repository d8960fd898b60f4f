// The name that a hover is about, and the phrases from which its lines are built.

import type { ProjectFile } from "../../project/project";
import { Sources, type Elsewhere } from "../../project/sources";
import type { Program, Span } from "../../syntax/tree";
import { quoted } from "../describe";
import { fileAndLine } from "../other-files";
import type { Name, Recording, Sighting } from "../recording";
import type { Link, Phrase } from "../view-data";

export type HoverLine = readonly Phrase[];

/** Quotes and links for the hover at one place. */
export class HoverPlace {
  /** The files that the evaluation read, and those that the hover has read since. */
  private readonly further: Sources;

  constructor(
    readonly recording: Recording,
    private readonly place: Span,
  ) {
    this.further = new Sources(recording.program);
  }

  /** Another file's tree, whose code can then be quoted and linked to. */
  read(file: ProjectFile): Program | null {
    const program = this.recording.neighbours?.treeOf(file) ?? null;
    if (program) this.further.add({ path: file.path, program });
    return program;
  }

  code(span: Span): Phrase {
    return { code: quoted(this.sourcesOf(span), span) };
  }

  /** "line 7", or "config.rb:12". */
  link(span: Span): Link {
    const elsewhere = this.sourcesOf(span).elsewhere(span);
    if (elsewhere) return this.linkTo(elsewhere);
    return { link: `line ${this.recording.lines.lineOf(span.start)}`, to: { start: span.start, end: span.end } };
  }

  linkTo(elsewhere: Elsewhere): Link {
    return { link: fileAndLine(elsewhere), to: { start: this.place.start, end: this.place.end }, elsewhere };
  }

  /** " on line 7", or " at config.rb:12". */
  where(span: Span): HoverLine {
    const link = this.link(span);
    return [link.elsewhere ? " at " : " on ", link];
  }

  private sourcesOf(span: Span): Sources {
    return this.further.programAt(span) === this.further.own ? this.recording.sources : this.further;
  }
}

export class HoverSubject extends HoverPlace {
  /** The sightings in the run that the diagram would show. */
  readonly shown: readonly Sighting[];
  /** More files assign the name than were read, so that a count of its assignments is only the least. */
  hasUnreadFiles = false;

  constructor(
    recording: Recording,
    readonly name: Name,
    readonly sightings: readonly Sighting[],
  ) {
    super(recording, name);
    this.shown = recording.preferred(sightings);
  }
}

/** The first `most` of the items, and a count of the others. */
export function series(items: readonly HoverLine[], separator = ", ", most = 6): Phrase[] {
  const shown = items.slice(0, most).flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
  return items.length > most
    ? [...shown, `${separator}${separator === ", " ? "and " : ""}${items.length - most} more`]
    : shown;
}

/** The first `most` of the lines, and one that counts the others: "and set in 3 more places". */
export function limited(lines: readonly HoverLine[], most: number, verb: string): HoverLine[] {
  const more = lines.length - most;
  return more > 1 ? [...lines.slice(0, most), [`and ${verb}${verb && " "}in ${more} more places`]] : [...lines];
}

export function codes(texts: readonly string[]): HoverLine[] {
  return texts.map((code) => [{ code }]);
}

export function capitalised([first, ...rest]: HoverLine): HoverLine {
  return typeof first === "string"
    ? [first.charAt(0).toUpperCase() + first.slice(1), ...rest]
    : first
      ? [first, ...rest]
      : [];
}

/** Without the lines that read just as an earlier one does. */
export function distinct(lines: readonly HoverLine[]): HoverLine[] {
  const textOf = (line: HoverLine): string =>
    JSON.stringify(line, (key, value: unknown) => (key === "to" || key === "elsewhere" ? null : value));
  return [...new Map(lines.map((line) => [textOf(line), line])).values()];
}
