// The Share button and its dialog: a link to the code at the step on show, and a frame for a course page.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LinkError } from "../links";
import type { Playground } from "../playground";

/** Some mail and chat programs cut a longer link. */
const SAFE_CHARACTERS = 2_000;

export function Share({ playground }: { readonly playground: Playground }): JSX.Element {
  const [links, setLinks] = useState<readonly [string, string] | null>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (links) dialog.current?.showModal();
  }, [links]);

  const share = (): void => {
    Promise.all([playground.link(), playground.link(true)]).then(setLinks, (error: unknown) => {
      playground.tell({ text: error instanceof LinkError ? error.message : `No link could be made. ${String(error)}` });
    });
  };
  return (
    <>
      <button type="button" class="primary" onClick={share}>
        Share
      </button>
      {links && (
        <dialog ref={dialog} aria-labelledby="share-title" onClose={() => setLinks(null)}>
          <h2 id="share-title">Share this program</h2>
          <p>
            The link holds the code and the step on show. Nothing is uploaded.
            {links[0].length > SAFE_CHARACTERS && " It is long, and some mail and chat programs may cut it."}
          </p>
          <CopyField label="Link" text={links[0]} />
          <CopyField label="HTML for a course page" text={frameOf(links[1])} />
          <button type="button" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </dialog>
      )}
    </>
  );
}

function frameOf(src: string): string {
  const frame = Object.assign(document.createElement("iframe"), { src, title: "Ruby code and its heap diagram" });
  return Object.assign(frame, { width: "100%", height: "560" }).outerHTML;
}

function CopyField({ label, text }: { readonly label: string; readonly text: string }): JSX.Element {
  const [outcome, setOutcome] = useState("");
  const field = useRef<HTMLInputElement>(null);
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      // A page that is not served over https has no clipboard.
      setOutcome("It is selected: copy it with your keyboard or menu.");
    }
  };
  return (
    <div class="field">
      <label>
        {label}
        <input ref={field} readOnly value={text} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
      <button type="button" aria-label={`Copy: ${label}`} onClick={() => void copy()}>
        Copy
      </button>
      <span role="status">{outcome}</span>
    </div>
  );
}
