// What a rule reports.

import type { Elsewhere } from "../project/sources";
import type { Span } from "../syntax/tree";

export type Severity = "error" | "warning" | "information" | "hint";

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly span: Span;
  /** Plain text, with the program's own names between backticks. */
  readonly message: string;
  readonly related: readonly Related[];
  readonly fixes: readonly Fix[];
}

export interface Related {
  /** In the finding's file, unless `elsewhere` is given. */
  readonly span: Span;
  readonly elsewhere?: Elsewhere;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** A line break in new text is `\n`; whoever applies it uses the file's own. */
  readonly edits: readonly Edit[];
  /** Right whatever the author meant, so `check --fix` may apply it unasked. */
  readonly certain: boolean;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}
