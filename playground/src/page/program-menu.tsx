// The menu of lessons and drafts.

import type { JSX } from "preact";
import type { SavedDraft } from "../drafts";
import { LESSONS } from "../lessons";
import type { Playground } from "../playground";
import { lessonFragment } from "../programs";

const BLANK = "blank";
const LINKED = "linked";
const TITLE_CHARACTERS = 32;

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function ProgramMenu({ playground }: { readonly playground: Playground }): JSX.Element {
  const { program, drafts } = playground;
  const unnamed = program.code === "" ? BLANK : LINKED;
  const chosen = program.draft?.id ?? (program.lesson ? lessonFragment(program.lesson) : unnamed);
  const choose = (value: string): void => {
    if (value.startsWith("#")) playground.go(value);
    else playground.go(value === BLANK ? { isBlank: true } : { draft: value });
  };
  return (
    <select
      aria-label="Lessons and drafts"
      value={chosen}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      {chosen === LINKED && <option value={LINKED}>This program</option>}
      <option value={BLANK}>An empty page</option>
      {drafts.length > 0 && (
        <optgroup label="Your drafts">
          {drafts.map((draft) => (
            <option key={draft.id} value={draft.id}>
              {titleOf(draft)}
            </option>
          ))}
        </optgroup>
      )}
      {(["Ideas", "Rules"] as const).map((group) => (
        <optgroup key={group} label={group}>
          {LESSONS.filter((lesson) => lesson.group === group).map((lesson) => (
            <option key={lesson.id} value={lessonFragment(lesson)}>
              {lesson.title}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function titleOf({ code, savedAt }: SavedDraft): string {
  const firstLine = /\S.*/.exec(code)?.[0].slice(0, TITLE_CHARACTERS) ?? "empty";
  return `Draft: ${firstLine} (${TIME.format(savedAt)})`;
}
