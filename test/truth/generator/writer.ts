// Writes one random program by filling the holes of the grammar's templates.

import type { Random } from "fast-check";
import { DEFINITIONS, LOCALS, OVERRIDES } from "./definitions";
import { EXPRESSIONS, READS } from "./expressions";
import { leaf, type Feature, type Grammar, type Rule } from "./grammar";
import { STATEMENTS } from "./statements";

const GRAMMAR: Grammar = { ...EXPRESSIONS, ...STATEMENTS, override: [leaf(1, OVERRIDES)] };
const HOLE = /(^ +)?%([a-z]+)(?:\(([a-z,]+)\))?/gm;
const MAX_EXPRESSION_DEPTH = 2;
const MAX_BODY_DEPTH = 2;

interface Place {
  readonly features: readonly Feature[];
  /** Block parameters and other variables of any type that the templates around have brought in. */
  readonly variables: readonly string[];
  readonly expressionDepth: number;
  readonly bodyDepth: number;
}

export class Writer {
  private readonly features: readonly Feature[];
  private lastId = 0;

  constructor(
    private readonly random: Random,
    unseen: boolean,
  ) {
    this.features = [...(unseen ? ["unseen" as const] : []), ...(this.chance(0.15) ? ["freezing" as const] : [])];
  }

  program(): string {
    const place = this.start("calls");
    const freezing = this.features.includes("freezing");
    // A change to a frozen object raises, and would end most of these programs early.
    const statement = freezing ? "begin\n  %body\nrescue FrozenError\nend" : "%statement";
    const main = this.repeat(3, freezing ? 5 : 12, () => this.fill(statement, place));
    const questions = this.repeat(2, 5, () => this.questionAbout(main) ?? this.fill("%question", place));
    const magic = freezing && this.chance(0.4) ? "# frozen_string_literal: true\n" : "";
    return `${magic}${this.withDefinitions(withLocals(`${main}\n${questions}`, []))}\n`;
  }

  private withDefinitions(main: string): string {
    const written = DEFINITIONS.map(() => "");
    for (;;) {
      const text = [...written.filter(Boolean), main].join("\n");
      const next = DEFINITIONS.findIndex(({ wanted }, index) => !written[index] && wanted.test(text));
      if (next < 0) return text;
      written[next] = this.fill(DEFINITIONS[next].template, this.start());
    }
  }

  private start(...features: Feature[]): Place {
    return { features: [...this.features, ...features], variables: [], expressionDepth: 0, bodyDepth: 0 };
  }

  private fill(template: string, place: Place): string {
    const numbered = template.includes("%id") ? template.replaceAll("%id", String(++this.lastId)) : template;
    return numbered.replace(HOLE, (_, indent: string = "", hole: string, variables?: string) => {
      const inner = variables ? { ...place, variables: [...place.variables, ...variables.split(",")] } : place;
      return this.expand(hole, inner, template).replace(/^/gm, indent);
    });
  }

  private expand(hole: string, place: Place, template: string): string {
    switch (hole) {
      case "body":
        return this.body(place);
      case "loop":
        return this.body({ ...place, features: [...place.features, "jump"] });
      case "closure":
        return this.body({ ...place, features: this.features });
      case "method":
        return this.method(template, this.start("return"));
      case "yielder":
        return this.method(template, this.start("return", "yield"));
      default:
        return this.choose(hole, place);
    }
  }

  private body(place: Place): string {
    return this.repeat(1, 3, () => this.choose("statement", { ...place, bodyDepth: place.bodyDepth + 1 }));
  }

  private method(template: string, place: Place): string {
    const given = template.match(/\b[a-z]\d\b/g) ?? [];
    const yielded = place.features.includes("yield") ? "x2 = yield(%any)\n" : "";
    return withLocals(this.fill(`%body\n${yielded}%any`, place), given);
  }

  private choose(hole: string, place: Place): string {
    if ((hole === "any" || hole === "simple" || hole === "name") && place.variables.length > 0 && this.chance(0.3)) {
      return this.oneOf(place.variables);
    }
    const isStatement = hole === "statement";
    const deep = isStatement ? place.bodyDepth >= MAX_BODY_DEPTH : place.expressionDepth >= MAX_EXPRESSION_DEPTH;
    const rule = this.weighted(
      GRAMMAR[hole].filter(
        ({ leaf, needs }) => (leaf || !deep) && needs.every((need) => place.features.includes(need)),
      ),
    );
    const expressionDepth = isStatement ? 0 : place.expressionDepth + (rule.leaf ? 0 : 1);
    const text = this.fill(this.oneOf(rule.templates), { ...place, expressionDepth });
    const question = isStatement && rule.leaf && this.chance(0.5) && this.questionAbout(text);
    if (question) return `${text}\n${question}`;
    return text;
  }

  /** A wrong `different` shows only where the objects are one, which is likeliest among names that have just met. */
  private questionAbout(code: string): string | undefined {
    const names = code.match(/\b[ahoptsx]\d\b/g) ?? [];
    if (names.length < 2) return undefined;
    const [left, ...others] = Array.from({ length: 4 }, () => {
      const name = this.oneOf(names);
      return name + this.oneOf(READS[name[0]]);
    });
    const right = others.find((other) => other !== left && (holdsAny(left) || holdsAny(other) || left[0] === other[0]));
    return right && `${left}.equal?(${right})`;
  }

  private weighted(rules: readonly Rule[]): Rule {
    let left = this.random.nextDouble() * rules.reduce((sum, { weight }) => sum + weight, 0);
    return rules.find(({ weight }) => (left -= weight) < 0) ?? rules[0];
  }

  private repeat(least: number, most: number, write: () => string): string {
    return Array.from({ length: this.random.nextInt(least, most) }, write).join("\n");
  }

  private oneOf<T>(choices: readonly T[]): T {
    return choices[this.random.nextInt(0, choices.length - 1)];
  }

  private chance(probability: number): boolean {
    return this.random.nextDouble() < probability;
  }
}

function withLocals(body: string, given: readonly string[]): string {
  const used = new Set(body.match(/\b[a-z]\d\b/g));
  const missing = Object.keys(LOCALS).filter((name) => used.has(name) && !given.includes(name));
  return [...missing.map((name) => `${name} = ${LOCALS[name]}`), body].join("\n");
}

function holdsAny(path: string): boolean {
  return !/^[^x]\d$/.test(path);
}
