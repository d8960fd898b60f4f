// Holds the words of hovers and hints against a real run: each path that they call the same object, and each value.

import { forEachChild, type Part } from "../../server/src/syntax/children";
import type { Program, Span } from "../../server/src/syntax/tree";
import { Analysis } from "../../server/src/views/analysis";
import type { Hint, Phrase } from "../../server/src/views/view-data";
import { loadParser } from "../../server/src/workspace/load-parser";
import { CRuby, rubyLiteral } from "../truth/cruby";
import type { TraceOptions } from "../truth/trace-check";

const ruby = new CRuby(`
require "set"
module Words
  SAME = BasicObject.instance_method(:equal?)
  FIELD = Kernel.instance_method(:instance_variable_get)
  MISSING = Object.new
  class Runaway < Exception; end
  @held, @wrong, @left = {}, {}, 20_000
  class << self
    def same(claim, object, other) = note(claim, SAME.bind_call(object, other), MISSING.equal?(other) ? "raises" : "is another object")
    def value(claim, object, texts) = note(claim, texts.include?(object.inspect), "is #{object.inspect}")
    def report = [@held.keys.join(","), @wrong.to_a]

    def note(claim, holds, truth)
      raise Runaway if (@left -= 1) < 0
      holds ? @held[claim] = true : @wrong[claim] ||= truth
    end
  end
end`);

export interface WordClaim {
  /** The code after which it must hold. */
  readonly after: Span;
  /** The variable that it is about; null for the value of that code. */
  readonly subject: string | null;
  readonly says: { readonly sameAs: string } | { readonly isOneOf: readonly string[] };
}

export interface WordsReport {
  readonly wrong: readonly string[];
  /** How many claims the run reached. */
  readonly checked: number;
}

export async function claimsIn(source: string): Promise<WordClaim[]> {
  const parser = await loadParser();
  const analysis = new Analysis(parser, source);
  const hints = analysis.hints();
  const claims = namesIn(parser.parse(source)).flatMap(({ name, after }) => {
    const text = source.slice(name.start, name.end);
    const hover = analysis.hover(name.end - 1);
    const details = hover?.span.start === name.start && hover.span.end === name.end ? hover.details : [];
    const line = analysis.lines.lineOf(name.start);
    const hinted = hints
      .filter(({ offset }) => analysis.lines.lineOf(offset) === line)
      .flatMap((hint) => hintClaims(hint, text, after !== name));
    const isOnlyOne = analysis.lines.textOf(line).split(text).length === 2;
    return [...details.flatMap(hoverClaims), ...(isOnlyOne ? hinted : [])].map((says) => ({
      after,
      subject: after === name ? null : text,
      says,
    }));
  });
  const fault = analysis.problems().find(({ kind }) => kind === "internal");
  if (fault) throw new Error(fault.message);
  return claims;
}

function hoverClaims([opening, ...phrases]: readonly Phrase[]): WordClaim["says"][] {
  const code = phrases.map((it) => (typeof it === "string" ? (it === "'s " ? it : "\n") : "code" in it ? it.code : ""));
  const texts = code
    .join("")
    .split("\n")
    .filter((text) => text !== "");
  if (opening === "Same object as ") return texts.map((sameAs) => ({ sameAs }));
  const isWhole =
    phrases.every((it) => typeof it !== "string" || it === " or ") &&
    texts.every((text) => !/[?…]|#<|Set\[/.test(text));
  return opening === "Value here: " && isWhole ? [{ isOneOf: texts }] : [];
}

function hintClaims({ kind, tooltip }: Hint, name: string, isAssigned: boolean): WordClaim["says"][] {
  const pattern = kind === "alias" ? /through (.*) is seen through (.*)\.$/ : /^(.*) is the same object as (.*)\.$/;
  const [, subject, paths = ""] = pattern.exec(tooltip) ?? [];
  if (subject !== name || isAssigned !== (kind === "alias")) return [];
  return paths
    .replace(/ and \d+ more$/, "")
    .split(/, (?![^[]*\])/)
    .map((sameAs) => ({ sameAs }));
}

/** Each name that is read or assigned where Ruby would take any other expression too. */
function namesIn({ body, text }: Program): { name: Span; after: Span }[] {
  const names: { name: Span; after: Span }[] = [];
  const visit = (part: Part, parent: Part | null): void => {
    if (part.kind === "defined" || part.kind === "match" || (part.kind === "super" && part.implicit)) return;
    if (part.kind === "assign") {
      const { target } = part;
      const targets = target.kind === "destructure" ? [...target.before, ...target.after] : [target];
      for (const name of targets)
        if (["local", "instanceVariable", "global"].includes(name.kind)) names.push({ name, after: part });
    }
    const isVariable = ["local", "instanceVariable", "classVariable", "global"].includes(part.kind);
    const isRead =
      isVariable ||
      (part.kind === "call" && part.receiver !== null && !part.block && (part.name === "[]" || part.args.length === 0));
    const isSugar =
      /[#^]/.test(text.charAt(part.start - 1)) ||
      text.charAt(part.end) === ":" ||
      !/^[\w@$]/.test(text.slice(part.start, part.end));
    const isInChain = part.kind === "call" && text.slice(part.start, part.end).includes("&.");
    if (isRead && !isSugar && !isInChain && parent?.kind !== "def") names.push({ name: part, after: part });
    forEachChild(part, (child) => visit(child, part));
  };
  visit(body, null);
  return names;
}

/** The program runs with each claim's code wrapped, so that its own value and the order of evaluation stay as they were. */
export async function checkWords(
  source: string,
  claims: readonly WordClaim[],
  options: TraceOptions = {},
): Promise<WordsReport> {
  const edits = [...new Set(claims.map(({ after }) => after))].flatMap((after, place) => {
    const checks = claims.flatMap((claim, index) =>
      claim.after === after ? checkOf(claim, index, `__word${place}`) : [],
    );
    const size = after.end - after.start;
    return [
      { at: after.start, order: 1 / size, text: `[__word${place} = (` },
      { at: after.end, order: -1 / size, text: `), ${checks.join(", ")}].__word` },
    ];
  });
  const program = edits
    .sort((a, b) => b.at - a.at || b.order - a.order)
    .reduce((code, { at, text }) => code.slice(0, at) + text + code.slice(at), source);
  const runner = `class Array; alias __word first; end
    eval(${rubyLiteral(options.prelude ?? "")}, TOPLEVEL_BINDING)
    code = RubyVM::InstructionSequence.compile(${rubyLiteral(program)})
    begin; code.eval; rescue Exception; end
    Words.report`;
  const held = new Set<string>();
  const wrong = new Set<string>();
  for (const input of options.inputs ?? [{}]) {
    const [reached, refuted] = await ruby.evaluate<[string, [number, string][]]>(runner, input);
    for (const claim of reached.split(",")) if (claim !== "") held.add(claim);
    for (const [index, truth] of refuted) {
      const { after, subject, says } = claims[index];
      const line = source.slice(0, after.start).split("\n").length;
      wrong.add(
        `line ${line}: ${subject ?? source.slice(after.start, after.end)}: ${JSON.stringify(says)}, but that ${truth}`,
      );
    }
  }
  return { wrong: [...wrong], checked: held.size + wrong.size };
}

function checkOf({ subject, says }: WordClaim, index: number, value: string): string {
  if ("isOneOf" in says) return `::Words.value(${index}, ${subject ?? value}, ${rubyLiteral(says.isOneOf)})`;
  const [root, ...fields] = says.sameAs.split(/'s (?=@)/);
  const path = fields.reduce(
    (holder, step) => step.replace(/^@\w+/, (field) => `::Words::FIELD.bind_call(${holder}, :${field})`),
    root,
  );
  return `::Words.same(${index}, ${subject ?? value}, (${path} rescue ::Words::MISSING))`;
}
