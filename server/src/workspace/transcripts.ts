// Reads a transcript of irb or pry as the code that was typed into it.

const PROMPTS = [
  // irb(main):001:0>  irb(main):001>  shop(dev)>  [1] pry(main)>
  /(?:\[\d+\] )?[\w-]+\([^\s)]*\)(?::\d+){0,2}[>*"'/]/,
  // 3.2.2 :001 >  ruby-2.7.0 :002?>
  /(?:[a-z]+-)?\d+\.\d+[\w.-]* :\d+ ?[?"']?>/,
  /(?:irb|pry)[>*]|[>?]>/,
];
const PROMPT = new RegExp(String.raw`^\s*(?:${PROMPTS.map(({ source }) => source).join("|")})(?: |$)`);

/** Each line keeps its length: prompts and output become spaces. Lines that are no transcript are given back. */
export function transcriptCode(lines: readonly string[]): readonly string[] {
  // A shell's line may start the console, and a comment may introduce it.
  const first = lines.find((line) => !/^\s*(#|[$%] |$)/.test(line) && !/^Loading .* environment/.test(line));
  if (first === undefined || !PROMPT.test(first)) return lines;
  return lines.map((line) => line.slice(PROMPT.exec(line)?.[0].length ?? line.length).padStart(line.length));
}
