// How the time and memory of `check` grow with the size of a file or a folder, less the cost of an empty file.

import { scratchFolder } from "../../test/workspace/scratch-folder";
import { LARGE_FILES, libraryText, lineCount } from "./corpus";
import { count, type Figure, megabytes, seconds } from "./figure";
import { type Usage, usageOfCheck } from "./processes";

const FACTOR = 10;
const TIME_TARGET = 12;
const SCRIPT_PARAGRAPHS = 400;

type Project = Record<string, string>;

const numbered = <T>(length: number, make: (n: number) => T): T[] => Array.from({ length }, (_, n) => make(n));

/** Each has names of its own, so the heap grows with the script. */
const paragraph = (n: number): string =>
  `list${n} = [+"a"]\nindex${n} = { list: list${n} }\nif ARGV[${n}]\n  index${n}[:list] << +"b"\nend\n`;

export async function* scaling(): AsyncIterable<Figure> {
  const texts = await Promise.all(LARGE_FILES.map(libraryText));
  const library = texts.at(-1);
  const shapes: Record<string, (size: number) => Project> = {
    "a library's file": (size) => ({ "a.rb": numbered(size, (n) => `module Copy${n}\n${library}end\n`).join("") }),
    "a script": (size) => ({ "a.rb": numbered(size * SCRIPT_PARAGRAPHS, paragraph).join("") }),
    "a folder": (size) =>
      Object.fromEntries(numbered(size * texts.length, (n) => [`${n}.rb`, texts[n % texts.length]])),
  };
  const empty = usageOfCheck([scratchFolder({ "a.rb": "" })]);
  for (const [shape, projectOf] of Object.entries(shapes)) {
    const [small, large] = [1, FACTOR].map((size) => usageOfCheck([scratchFolder(projectOf(size))]));
    const growth = (measure: Exclude<keyof Usage, "output">, show: (amount: number) => string) => {
      const [from, to] = [small[measure] - empty[measure], large[measure] - empty[measure]];
      return { ratio: to / from, detail: `${show(to)} against ${show(from)}` };
    };
    const lines = count(lineCount(Object.values(projectOf(1)).join("")));
    yield { label: `${shape} of ${lines} lines: CPU time`, target: TIME_TARGET, ...growth("cpuSeconds", seconds) };
    yield { label: "  peak memory", target: FACTOR, ...growth("peakBytes", megabytes) };
  }
}
