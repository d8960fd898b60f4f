// What the panel says when it has no picture, and what to do about it.

import type { JSX } from "preact";
import type { Content, DiagramContent, Send } from "../messages";

type Absence = Exclude<Content, DiagramContent>;

interface Words {
  readonly heading: string;
  readonly advice: string;
  readonly action?: { readonly label: string; readonly type: "retry" | "open-walkthrough" };
}

export function EmptyState({ content, send }: { content: Absence; send: Send }): JSX.Element {
  const { heading, advice, action } = wordsFor(content);
  return (
    <div class="empty" role="status">
      <h1>{heading}</h1>
      <p>{advice}</p>
      {action && (
        <button type="button" class="primary" onClick={() => send({ type: action.type })}>
          {action.label}
        </button>
      )}
    </div>
  );
}

function wordsFor(content: Absence): Words {
  switch (content.kind) {
    case "waiting":
      return { heading: "Reading the code…", advice: "Aliascope never runs it." };
    case "no-file":
      return {
        heading: "Open a Ruby file",
        advice: "Put the cursor on a statement to see which names refer to which objects just after it.",
        action: { label: "Take the Tour", type: "open-walkthrough" },
      };
    case "no-statement":
      return content.broken
        ? { heading: "The code has a syntax error", advice: "The picture appears when the statement is complete." }
        : { heading: "Nothing to draw here", advice: "Put the cursor on a statement that can run, or type one." };
    case "stopped":
      return {
        heading: "The language server has stopped",
        advice: "The Aliascope output channel may say why.",
        action: { label: "Restart It", type: "retry" },
      };
    case "failed":
      return {
        heading: "The diagram could not be drawn",
        advice: content.message,
        action: { label: "Try Again", type: "retry" },
      };
  }
}
