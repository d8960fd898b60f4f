// How Markdown marks a block as Ruby.

const LANGUAGE = String.raw`[ \t]*\{?\.?(?:ruby|rb|irb|pry)(?![\w+#-])`;
const OPENING_FENCE = new RegExp(String.raw`(?:\x60{3}|~{3})${LANGUAGE}`, "i");

/** What follows the opening fence: `ruby`, `ruby title="a.rb"`, `{.ruby}`. */
export const RUBY_FENCE_INFO = new RegExp(`^${LANGUAGE}`, "i");

/** It is quick, and errs towards yes. */
export function mayHaveRubyBlocks(markdown: string): boolean {
  return OPENING_FENCE.test(markdown);
}

export function isMarkdownName(file: string): boolean {
  return /\.(md|markdown)$/i.test(file);
}
