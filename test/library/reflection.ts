// Checks the models of core methods by making the same calls in CRuby and in the analysis.
//
// Each file in forms/ exports `SUITES`. Run one with `npx mocha test/library/models.test.ts -g String`.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { areSame } from "../../server/src/heap/verdict";
import type { Observer } from "../../server/src/interpreter/state/events";
import { interpret, type Interpretation } from "../../server/src/interpreter/interpret";
import { peekLocal } from "../../server/src/interpreter/state/locals";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { CRuby, rubyLiteral } from "../truth/cruby";
import { claimAt, identityOf, misfit, type Place, type State } from "./claims";

export interface Suite {
  readonly title: string;
  /** Every public method that these classes or modules define must be called by some form. */
  readonly covers?: readonly string[];
  /** Definitions of classes and constants, run once. */
  readonly prelude?: string;
  /** Assigns the locals that receivers and forms use, such as `a = "x"; seen = []`. All of them are checked. */
  readonly setup?: string;
  /** Expressions, each of which is assigned to `r` in turn. */
  readonly receivers: readonly string[];
  /** One expression a line, such as `r.first(2)` or `r.each { |x| seen << x }`. A form may raise. */
  readonly forms: string;
  /** The least share of results and their elements to be decided, where the receivers are unknown on purpose. */
  readonly exactShare?: number;
}

export interface Report {
  /** False claims, and methods that no form calls. */
  readonly faults: string[];
  /** Places in a result whose identity with some other object was left undecided. */
  readonly undecided: string[];
  calls: number;
  /** Results and the elements inside them. */
  asked: number;
  exact: number;
}

interface Call {
  readonly receiver: string;
  readonly form: string;
  /** The receiver is frozen first, which shows whether Ruby takes the call for a change. */
  readonly frozen: boolean;
}

interface Truth {
  readonly before: readonly Place[];
  readonly after: readonly Place[];
  readonly error: string | null;
  readonly changed: boolean;
}

/** Evaluates Ruby that may use probe.rb, and gives its value. */
export type Ruby = <T>(source: string) => Promise<T>;

const PROBE = readFileSync(`${__dirname}/probe.rb`, "utf8");
const cruby = new CRuby(PROBE);
export const askRuby: Ruby = (source) => cruby.evaluate(source, { timeoutMs: 100_000 });

export function loadSuites(): Suite[] {
  const load = createRequire(__filename);
  return readdirSync(`${__dirname}/forms`).flatMap((name) => load(`./forms/${name}`).SUITES);
}

export function publicMethods(className: string, ruby = askRuby): Promise<string[]> {
  return ruby(`${className}.public_instance_methods(false).sort`);
}

export async function checkSuite(suite: Suite, ruby = askRuby): Promise<Report> {
  const parser = await loadParser();
  const report: Report = { faults: [], undecided: [], calls: 0, asked: 0, exact: 0 };
  const called = new Set<string>();
  const forms = suite.forms.split("\n").flatMap((line) => line.trim() || []);
  const check = async (calls: readonly Call[]): Promise<Call[]> => {
    const sources = calls.map((call) => [setupOf(suite, call), `result = (${call.form})`]);
    const truths = await ruby<Truth[]>(`${suite.prelude ?? ""}\n${rubyLiteral(sources)}.map { Probe.run(*_1) }`);
    return calls.filter((call, index) => {
      const analysed = analyse(parser, suite, call, truths[index].error !== null);
      for (const event of analysed.run.events) {
        if (event.kind === "called" && event.invocation.node) called.add(event.invocation.name);
      }
      judge(call, truths[index], analysed, report);
      return announcesChange(analysed);
    });
  };
  const changing = await check(
    forms.flatMap((form) => suite.receivers.map((receiver) => ({ receiver, form, frozen: false }))),
  );
  await check(changing.map((call) => ({ ...call, frozen: true })));
  for (const className of suite.covers ?? []) {
    const missed = (await publicMethods(className, ruby)).filter((name) => !called.has(name));
    if (missed.length > 0) report.faults.push(`No form calls these methods of ${className}: ${missed.join(" ")}`);
  }
  return report;
}

function setupOf(suite: Suite, { receiver, frozen }: Call): string {
  return `${suite.setup ?? ""}\nr = ${receiver}\n${frozen ? "r.freeze\n" : ""}result = nil`;
}

interface Analysed {
  readonly run: Interpretation;
  readonly callStart: number;
  readonly before: State | undefined;
  /** Missing where the analysis has no path that ends as CRuby's did. */
  readonly after: State | undefined;
}

/** For a call that raises in CRuby, the state after it is the one in a `rescue`. */
function analyse(parser: RubyParser, suite: Suite, call: Call, raises: boolean): Analysed {
  const head = `${suite.prelude ?? ""}\n${setupOf(suite, call)}\n:before\n`;
  const statement = `result = (${call.form})`;
  const source = head + (raises ? `begin\n${statement}\nrescue\n:after\nend` : `begin\n${statement}\n:after\nend`);
  const states = new Map<string, State>();
  const observer: Observer = {
    afterStatement({ kind, start, end }, { heap, activation }) {
      if (kind !== "symbol" || activation.caller) return;
      const locals = activation.scope.locals.map((it) => [it.name, peekLocal(heap, activation, it)] as const);
      states.set(source.slice(start, end), { heap: heap.fork(), locals: new Map(locals) });
    },
  };
  const run = interpret(parser.parse(source), observer);
  return { run, callStart: head.length, before: states.get(":before"), after: states.get(":after") };
}

function announcesChange({ run, before, callStart }: Analysed): boolean {
  const receiver = before?.locals.get("r");
  return run.events.some(
    (event) => event.kind === "mutated" && event.at.start >= callStart && receiver && areSame(event.target, receiver),
  );
}

function judge(call: Call, truth: Truth, analysed: Analysed, report: Report): void {
  const { run, before, after } = analysed;
  const label = `r = ${call.receiver}${call.frozen ? " (frozen)" : ""}; ${call.form}`;
  const fault = (message: string): void => void report.faults.push(`${label}: ${message}`);
  report.calls++;
  if (run.gaps.length > 0) return fault(`the analysis gave up: ${run.gaps[0].fault?.stack ?? "out of budget"}`);
  if (!before || !after)
    return fault(truth.error ? `raises ${truth.error}, unlike the model` : "only the model raises");
  const isUnseen = after.heap.disturbedAt > before.heap.disturbedAt;
  if (truth.changed && !isUnseen && !announcesChange(analysed)) fault("changes its receiver, unlike the model");
  const fresh = truth.after.map((place) => claimAt(after, place));
  const all = [...fresh, ...truth.before.map((place) => claimAt(before, place, "the old "))];
  for (const claim of fresh) {
    const reason = misfit(after.heap, claim);
    if (reason) return fault(`${claim.name} ${reason}`);
    const outcomes = all.map((other) => identityOf(after.heap, claim, other));
    const wrong = all[outcomes.indexOf("wrong")];
    if (wrong)
      return fault(
        `${claim.name} is ${claim.place.id === wrong.place.id ? "" : "not "}${wrong.name}, unlike in the model`,
      );
    if (claim.place.path[0] !== "result" || truth.error || call.frozen) continue;
    report.asked++;
    if (outcomes.includes("undecided")) report.undecided.push(`${label}: ${claim.name}`);
    else report.exact++;
  }
}
