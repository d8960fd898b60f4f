// Ends a program with questions that CRuby answers with true.
//
// Only such a question can expose a wrong `different`, and chance alone asks few of them.

import { CRuby, rubyLiteral } from "../cruby";
import { READS } from "./expressions";
import { conditions, type Mode } from "./programs";

const MAX_QUESTIONS = 8;

const ruby = new CRuby('require "set"');

/** The source as it is, if it does not run to its end. */
export async function withTrueQuestions(source: string, mode: Mode, seed: number): Promise<string> {
  const names = new Set(source.match(/^[ahoptsx]\d(?= = )/gm));
  const paths = [...names].flatMap((name) => [...new Set(READS[name[0]])].map((read) => name + read));
  const survey = `${source}[${paths.join(", ")}].map { |found| found && found.__id__ }`;
  const { prelude = "", inputs = [] } = conditions(mode);
  const { value } = await ruby.run(
    `${rubyLiteral([prelude, survey])}.map { RubyVM::InstructionSequence.compile(_1).eval }.last`,
    inputs[Math.floor(seed / 2) % inputs.length],
  );
  const ids = (value ?? []) as readonly unknown[];
  const questions = ids.flatMap((id, index) => {
    const earlier = paths.find((path, other) => other < index && ids[other] === id && !isSameRead(path, paths[index]));
    return id && earlier ? [`${earlier}.equal?(${paths[index]})\n`] : [];
  });
  return source + questions.slice(0, MAX_QUESTIONS).join("");
}

/** `a1[1]` and `a1.last` are mostly one slot, which shows nothing. */
function isSameRead(first: string, second: string): boolean {
  return first.slice(0, 2) === second.slice(0, 2) && second.endsWith(".last");
}
