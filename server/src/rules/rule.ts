// What a rule is, and what it is given.

import type { Binding, Called, Mutation } from "../interpreter/events";
import type { Interpretation } from "../interpreter/interpret";
import { Flows } from "../project/flows";
import type { Span } from "../syntax/tree";
import type { RuleName } from "./catalog";
import type { Finding } from "./finding";

export interface Report extends Omit<Finding, "rule"> {
  /** The change that it is about, where several rules may explain one change and only the most telling should. */
  readonly cause?: Mutation;
  /** Where in another file the fault lies, where one of our calls is enough to tell of it. */
  readonly movedFrom?: number;
}

export interface Rule {
  readonly name: RuleName;
  /** It may report one place several times, once for each path; the most severe report is kept. */
  check(evidence: Evidence): Iterable<Report>;
}

/** Longer code is cut short in a message. */
const MAX_QUOTE = 40;

/** The events of one file by kind, each in the order of evaluation. */
export class Evidence {
  readonly mutations: Mutation[] = [];
  readonly bindings: Binding[] = [];
  readonly calls: Called[] = [];
  private readonly answers = new Map<unknown, unknown>();

  constructor(readonly interpretation: Interpretation) {
    for (const event of interpretation.events) {
      if (event.kind === "mutated") this.mutations.push(event);
      else if (event.kind === "bound") this.bindings.push(event);
      else this.calls.push(event);
    }
  }

  /** What the own file's text says. */
  get flows(): Flows {
    return this.once(flowsOf);
  }

  /** Works `question` out once for the file, however many rules ask it. */
  once<T>(question: (evidence: Evidence) => T): T {
    if (!this.answers.has(question)) this.answers.set(question, question(this));
    return this.answers.get(question) as T;
  }

  source(span: Span): string {
    return this.interpretation.sources.textOf(span);
  }

  /** Code as a message shows it. */
  quote(span: Span): string {
    return `\`${shortened(this.source(span))}\``;
  }
}

function flowsOf({ interpretation: { flows, program } }: Evidence): Flows {
  return flows ?? new Flows(program);
}

export function shortened(code: string): string {
  const line = code.replace(/\s+/g, " ").replaceAll("`", "'");
  return line.length <= MAX_QUOTE ? line : `${line.slice(0, MAX_QUOTE - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
