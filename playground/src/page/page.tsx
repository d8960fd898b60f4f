// The page: the menu and Share above, the lesson, code and findings on one side, and the diagram on the other.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Lesson } from "../lessons";
import { htmlOf } from "../markdown";
import type { Playground } from "../playground";
import { lessonFragment } from "../programs";
import { ProgramMenu } from "./program-menu";
import { RemarkList } from "./remark-list";
import { Share } from "./share";

interface PageProps {
  readonly playground: Playground;
}

export function Page({ playground }: PageProps): JSX.Element {
  const { workbench, program, isEmbedded } = playground;
  return (
    <div class={isEmbedded ? "page embedded" : "page"}>
      <header>
        <h1>
          <img src="icon.png" alt="" /> <span>Aliascope</span>
        </h1>
        {isEmbedded ? <OpenInFull playground={playground} /> : <Tools playground={playground} />}
      </header>
      <main>
        <section class="code" aria-label="Program">
          {program.lesson && !isEmbedded && <LessonText playground={playground} lesson={program.lesson} />}
          <NoticeBar playground={playground} />
          <Mount element={workbench.editorElement} />
        </section>
        <section class="diagram" aria-label="Diagram">
          <Mount element={workbench.panelElement} />
        </section>
        <RemarkList playground={playground} />
      </main>
    </div>
  );
}

function Tools({ playground }: PageProps): JSX.Element {
  return (
    <>
      <ProgramMenu playground={playground} />
      {playground.program.draft && (
        <button type="button" aria-label="Delete this draft" onClick={() => playground.deleteDraft()}>
          Delete
        </button>
      )}
      <Share playground={playground} />
    </>
  );
}

function OpenInFull({ playground }: PageProps): JSX.Element {
  const [link, setLink] = useState<string>();
  const { code, moment } = playground.workbench.program;
  useEffect(() => {
    playground.link().then(setLink, () => setLink(undefined));
  }, [code, moment?.run, moment?.index]);
  return (
    <a href={link} target="_blank" rel="noopener" hidden={!link}>
      Open in the playground
    </a>
  );
}

function LessonText({ playground, lesson }: PageProps & { readonly lesson: Lesson }): JSX.Element {
  const isRepaired = playground.program.code === lesson.repaired;
  return (
    <div class="lesson" tabIndex={0} role="group" aria-label="Lesson">
      <h2>{lesson.title}</h2>
      <div dangerouslySetInnerHTML={{ __html: htmlOf(lesson.text) }} />
      {lesson.repaired && (
        <button type="button" class="link" onClick={() => playground.go(lessonFragment(lesson, !isRepaired))}>
          {isRepaired ? "Show the faulty example" : "Show the repaired example"}
        </button>
      )}
    </div>
  );
}

/** The live region is always there, since a screen reader announces only what changes inside one. */
function NoticeBar({ playground }: PageProps): JSX.Element {
  const { notice } = playground;
  return (
    <div role="alert">
      {notice && (
        <p class="notice">
          <span>{notice.text}</span>
          {notice.undo && (
            <button type="button" onClick={notice.undo}>
              Undo
            </button>
          )}
          <button type="button" onClick={() => playground.tell(null)}>
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}

/** A place for an element that Preact does not draw. */
function Mount({ element }: { readonly element: Element }): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => place.current?.append(element), [element]);
  return <div class="mount" ref={place} />;
}
