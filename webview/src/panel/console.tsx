// What the script has printed by the step on show. What this step added is marked, and what is not known is a question mark.

import type { ComponentChild, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { DiagramOutput } from "../../../server/src/views/diagram-data";
import { printable } from "../lettering";

export function Console({ output }: { output: DiagramOutput }): JSX.Element {
  const text = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => text.current?.scrollTo(0, text.current.scrollHeight), [output]);
  const isEmpty = output.earlier.length + output.added.length === 0;
  return (
    <section class="console" aria-label="Output">
      <h2>Output</h2>
      <pre ref={text} tabIndex={0}>
        {isEmpty && <span class="unknown">nothing yet</span>}
        {output.earlier.map(written)}
        {output.added.length > 0 && <mark>{output.added.map(written)}</mark>}
      </pre>
    </section>
  );
}

function written(piece: string | null): ComponentChild {
  if (piece !== null) return piece.replace(/[^\n\t]+/g, printable);
  return (
    <span class="unknown" title="Something that is not known may be printed here">
      ‹?›
    </span>
  );
}
