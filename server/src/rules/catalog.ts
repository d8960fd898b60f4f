// The names of the rules. Users write them in settings and comments, so none may ever be renamed or removed.

export const RULE_NAMES = [
  "shared-hash-default",
  "unstored-hash-default",
  "repeated-element",
  "aliased-mutation",
  "shallow-copy-mutation",
  "copy-shares-state",
  "shared-state-mutation",
  "request-state-leak",
  "test-state-leak",
  "argument-mutation",
  "frozen-mutation",
  "lost-assignment",
  "discarded-result",
  "bang-returns-nil",
  "mutation-during-iteration",
  "mutated-hash-key",
  "shared-loop-variable",
  "variable-out-of-scope",
  "surprising-assignment",
  "certain-error",
  "pasted-text",
] as const;

export type RuleName = (typeof RULE_NAMES)[number];
