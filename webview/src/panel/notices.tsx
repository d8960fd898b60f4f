// Says so whenever the picture is not the whole, current truth, with the way back beside it.

import type { JSX } from "preact";
import { counted } from "../lettering";
import type { DiagramContent } from "../messages";
import { FOLD_LIMIT, type Filter, type Selection } from "../selection";
import { circled } from "../palette";

interface Props {
  readonly quality: DiagramContent["quality"];
  readonly selection: Selection;
  readonly filter: Filter;
  readonly onShowAll: () => void;
  readonly onUnfold: () => void;
}

export function Notices({ quality, selection, filter, onShowAll, onUnfold }: Props): JSX.Element {
  const { filtered, folded } = selection;
  const filters = [
    ...(filter.focus ? [focusWords(filter, selection)] : []),
    ...(filter.onlyShared ? ["Only shared"] : []),
  ];
  return (
    <div class="notices" aria-live="polite">
      {quality === "last-good" && <p class="warning">Last good picture: the code has a syntax error.</p>}
      {quality === "partial" && <p class="warning">The code has a syntax error, so parts may be missing.</p>}
      {filters.length > 0 && (
        <p>
          <span>{[...filters, ...(filtered > 0 ? [`${counted(filtered, "object")} hidden`] : [])].join(" · ")}</span>
          <button type="button" class="link" onClick={onShowAll}>
            Show all
          </button>
        </p>
      )}
      {folded > 0 && (
        <p>
          <span>{counted(folded, "more object")} folded</span>
          <button type="button" class="link" onClick={onUnfold}>
            Show {Math.min(folded, FOLD_LIMIT)} more
          </button>
        </p>
      )}
    </div>
  );
}

function focusWords({ focus }: Filter, { focused, objects }: Selection): string {
  if (focus?.on === "name") return focused.length > 0 ? `Focus on ${focus.label}` : `${focus.label} has no object here`;
  const tags = objects.filter(({ key }) => focused.includes(key)).map(({ tag }) => circled(tag));
  return tags.length > 0 ? `Focus on ${tags.join(" ")}` : "The object in focus is not here";
}
