// What a rule is, and what it is given.

import type { Binding, Called, Mutation } from "../interpreter/state/events";
import type { Interpretation } from "../interpreter/interpret";
import { Flows } from "../project/flows";
import type { Span } from "../syntax/tree";
import type { RuleName } from "./catalog";
import type { Finding } from "./finding";

export interface RuleReport extends Omit<Finding, "rule"> {
  /** The change that it is about, where several rules may explain one change and only the most telling should. */
  readonly cause?: Mutation;
  /** The same for a rule that reads effects: the line that makes the change, if a callee in this file does. */
  readonly changedAt?: Span | undefined;
  /** Where in another file the fault lies, where one of our calls is enough to tell of it. */
  readonly movedFrom?: number;
}

export interface Rule {
  readonly name: RuleName;
  /** It may report one place several times, once for each path; the most severe report is kept. */
  check(evidence: Evidence): Iterable<RuleReport>;
}

/** Longer code is cut short in a message. */
const MAX_QUOTE = 40;

/** The methods whose calls a rule may ask for by name. */
const WATCHED_NAMES = ["initialize", "default=", "default_proc=", "dup", "clone", "freeze", "frozen?"] as const;
const WATCHED: ReadonlySet<string> = new Set(WATCHED_NAMES);
type WatchedName = (typeof WATCHED_NAMES)[number];

/** The events of one file by kind, each in the order of evaluation. */
export class Evidence {
  readonly mutations: Mutation[] = [];
  readonly bindings: Binding[] = [];
  readonly calls: Called[] = [];
  // Calls are most of the events, so the kinds that every file is searched for are set aside in one pass.
  /** Those of the program's own methods. */
  readonly followedCalls: Called[] = [];
  /** Those that no method answers. */
  readonly missedCalls: Called[] = [];
  /** Those that give an array or hash which they have `made`. */
  readonly makingCalls: Called[] = [];
  /** Those of core and unseen methods that are given a block. */
  readonly blockCalls: Called[] = [];
  private readonly watchedCalls: Called[] = [];
  private readonly answers = new Map<unknown, unknown>();

  constructor(readonly interpretation: Interpretation) {
    for (const event of interpretation.events) {
      if (event.kind === "called") this.addCall(event);
      else if (event.kind === "mutated") this.mutations.push(event);
      else this.bindings.push(event);
    }
  }

  private addCall(call: Called): void {
    const { kind } = call.method;
    const { name, block } = call.invocation;
    this.calls.push(call);
    if (kind === "code") this.followedCalls.push(call);
    else if (kind === "missing") this.missedCalls.push(call);
    else if (block && (kind === "core" || kind === "unseen")) this.blockCalls.push(call);
    if (call.made) this.makingCalls.push(call);
    if (WATCHED.has(name)) this.watchedCalls.push(call);
  }

  callsNamed(...names: WatchedName[]): Called[] {
    const wanted: readonly string[] = names;
    return this.watchedCalls.filter(({ invocation }) => wanted.includes(invocation.name));
  }

  /** What the own file's text says. */
  get flows(): Flows {
    return this.once(flowsOf);
  }

  /** Works `question` out once for the file, however many rules ask it. */
  once<T extends object | boolean>(question: (evidence: Evidence) => T): T {
    let answer = this.answers.get(question) as T | undefined;
    if (answer === undefined) this.answers.set(question, (answer = question(this)));
    return answer;
  }

  source(span: Span): string {
    return this.interpretation.sources.textOf(span);
  }

  /** Code as a message shows it. */
  quote(span: Span): string {
    return `\`${shortened(this.source(span))}\``;
  }
}

function flowsOf({ interpretation: { program } }: Evidence): Flows {
  return new Flows(program);
}

export function shortened(code: string): string {
  // A chain or a list of arguments that is broken over lines needs no space at the break.
  const line = code
    .replace(/(?<=[(.])\r?\n\s*|(?<!\s)\s*\n\s*(?=&?\.\w|\))/g, "")
    .replace(/\s+/g, " ")
    .replaceAll("`", "'");
  return line.length <= MAX_QUOTE ? line : `${line.slice(0, MAX_QUOTE - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
