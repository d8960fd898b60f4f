// The prompts of irb, pry, the Rails console and the debuggers, as a transcript shows them.

const PROMPTS = [
  // irb(main):001:0>  irb(main):001>  irb(#<Cart>):002:1*  shop(dev):001>  [1] pry(main)>  pry(#<Cart>):1>
  /(?:\[\d+\] )?(?:irb|pry)(?:#\d+)?\(.*?\)(?::\d+){0,2}[>*"'/\]`] ?/,
  /[\w-]+\((?:main|dev|development|test|staging|prod|production)\)(?::\d+){0,2}[>*"'/\]`](?: |$)/,
  // 3.2.2 :001 >  ruby-2.7.0 :002?>
  /(?:[a-z]+-)?\d+\.\d+[\w.-]* :\d+[ ?"']?>(?: |$)/,
  // irb>  irb:001:0>  >>  ?>
  /(?:\[\d+\] )?(?:irb|pry)(?:[: ]\d+){0,2}[>*](?: |$)/,
  /[>?"']>(?: |$)/,
  /\((?:byebug|rdbg(?::irb)?|ruby)\) /,
];
const PROMPT = new RegExp(String.raw`^\s*(?:${PROMPTS.map(({ source }) => source).join("|")})`);

/** The prompt with which the line opens, and the space before it. */
export function promptOf(line: string): string | null {
  return PROMPT.exec(line)?.[0] ?? null;
}

/** What a console prints as it starts, and the shell's line that starts it. */
export function isConsoleBanner(line: string): boolean {
  return /^\s*([$%] |Loading .* environment)/.test(line);
}
