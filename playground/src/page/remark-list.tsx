// The findings as a list, with their related places and quick fixes, where a finger and a keyboard can reach them.

import type { JSX } from "preact";
import { lessonNamed } from "../lessons";
import { htmlOf, htmlOfMessage } from "../markdown";
import type { Playground } from "../playground";
import type { ShownRemark, RemarkPlace } from "../remarks";
import type { Workbench } from "../workbench";

/** The editor underlines them all. */
const MOST_LISTED = 100;

export function RemarkList({ playground }: { readonly playground: Playground }): JSX.Element {
  const { remarks, isOutdated, workbench } = playground;
  return (
    <section class="remarks" aria-label="Findings" aria-busy={isOutdated} tabIndex={0}>
      <h2 aria-live="polite">{summaryOf(remarks)}</h2>
      <ul>
        {remarks?.slice(0, MOST_LISTED).map((remark, index) => (
          <RemarkItem key={index} remark={remark} workbench={workbench} />
        ))}
      </ul>
      <p class="help">
        Point at a name or tap it to read about its object, or press Ctrl+I (⌘I). Your code is never run, and stays in
        this browser.
      </p>
    </section>
  );
}

function summaryOf(remarks: readonly ShownRemark[] | null): string {
  if (remarks === null) return "Reading the code…";
  if (remarks.length === 0) return "No findings";
  if (remarks.length > MOST_LISTED) return `The first ${MOST_LISTED} of ${remarks.length} findings`;
  return remarks.length === 1 ? "1 finding" : `${remarks.length} findings`;
}

function RemarkItem({
  remark,
  workbench,
}: {
  readonly remark: ShownRemark;
  readonly workbench: Workbench;
}): JSX.Element {
  const { severity, rule, related, actions } = remark;
  const lesson = lessonNamed(rule);
  const placed = ({ span, line, message }: RemarkPlace): JSX.Element => (
    <>
      <button type="button" class="link" onClick={() => workbench.goTo(span)}>
        Line {line}
      </button>{" "}
      <span dangerouslySetInnerHTML={{ __html: htmlOfMessage(message) }} />
    </>
  );
  return (
    <li class={severity}>
      <p>
        <strong class="severity">{severity}</strong> {placed(remark)}
      </p>
      {actions.length > 0 && (
        <p class="actions">
          {actions.map((action) => (
            <button key={action.title} type="button" onClick={() => workbench.perform(action)}>
              <span dangerouslySetInnerHTML={{ __html: htmlOfMessage(action.title) }} />
            </button>
          ))}
        </p>
      )}
      {lesson && (
        <details>
          <summary>Why? ({rule})</summary>
          {related.map((place, index) => (
            <p key={index}>{placed(place)}</p>
          ))}
          <div dangerouslySetInnerHTML={{ __html: htmlOf(lesson.text) }} />
        </details>
      )}
    </li>
  );
}
