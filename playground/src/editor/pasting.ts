// Makes plain Ruby of a pasted irb transcript, as an edit of its own, so that one undo brings the transcript back.

import { isolateHistory } from "@codemirror/commands";
import type { ChangeSpec, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { transcriptCode } from "../../../server/src/workspace/transcripts";

export function transcriptCleaning(cleaned: () => void): Extension {
  return EditorView.updateListener.of(({ transactions, changes, view }) => {
    if (!transactions.some((transaction) => transaction.isUserEvent("input.paste"))) return;
    const cleanings: ChangeSpec[] = [];
    changes.iterChanges((_start, _end, from, to, pasted) => {
      const insert = plainRuby(pasted.toString());
      if (insert !== null) cleanings.push({ from, to, insert });
    });
    if (cleanings.length === 0) return;
    view.dispatch({ changes: cleanings, annotations: isolateHistory.of("full") });
    cleaned();
  });
}

/** Prompts go, and what the console printed stays as comments. Null for text that is no transcript. */
function plainRuby(text: string): string | null {
  const lines = text.split("\n");
  const code = transcriptCode(lines);
  if (code === lines) return null;
  return lines
    .map((line, index) => {
      // What is no code has become spaces, so the code is the end that both share, less the space after the prompt.
      let start = line.length;
      while (start > 0 && line[start - 1] === code[index]?.[start - 1]) start--;
      const typed = line.slice(start === 0 ? 0 : start + 1);
      return typed.trim() !== "" || line.trim() === "" ? typed : `# ${line.trim()}`;
    })
    .join("\n");
}
