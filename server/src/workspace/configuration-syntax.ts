// Parses the text of .aliascope.yml, naming the line of each mistake.

import { expand } from "brace-expansion";
import type * as Yaml from "yaml";
import { Lines } from "../syntax/lines";
import type { ConfigurationMistake, RuleLevel } from "./configuration";
import { ruleNameMistake } from "./rule-names";

export interface ParsedConfiguration {
  readonly rules: Map<string, RuleLevel>;
  /** In the syntax of .gitignore, as are those of each rule. */
  readonly exclude: string[];
  readonly excludeByRule: Map<string, string[]>;
  readonly mistakes: ConfigurationMistake[];
}

/** With the spellings of other linters. "on" leaves a rule to choose its severities. */
const LEVELS: readonly (readonly [RuleLevel | "on", ...string[]])[] = [
  ["error"],
  ["warning", "warn"],
  ["information", "info", "note"],
  ["hint"],
  ["off", "false", "no", "none", "disable", "disabled"],
  ["on", "true", "yes", "enable", "enabled"],
];

/** A few nested braces would otherwise make millions. */
const MOST_EXPANSIONS = 1000;

/** The YAML library is loaded only here, so a project with no configuration starts without it. */
export async function parseConfiguration(text: string): Promise<ParsedConfiguration> {
  // Text that is pasted from a web page has no-break spaces, which look like the spaces that YAML needs.
  const plain = text
    .replace(/\r(?!\n)/g, "\n")
    .replace(/^[ \u00a0-]+|:[ \u00a0]+/gm, (it) => it.replaceAll("\u00a0", " "));
  return new ConfigurationReader(plain, await import("yaml")).read();
}

class ConfigurationReader {
  private readonly result: ParsedConfiguration = {
    rules: new Map(),
    exclude: [],
    excludeByRule: new Map(),
    mistakes: [],
  };
  private readonly document: Yaml.Document.Parsed;

  constructor(
    private readonly text: string,
    private readonly yaml: typeof Yaml,
  ) {
    this.document = yaml.parseDocument(text, { prettyErrors: false });
  }

  read(): ParsedConfiguration {
    const { contents, errors, warnings } = this.document;
    // Later errors mostly follow from the first.
    const error = errors[0] ?? warnings[0];
    if (error !== undefined) this.mistakeAt(error.pos[0], describe(error));
    else if (this.yaml.isMap(contents)) for (const entry of contents.items) this.readSetting(entry);
    else if (!this.isEmpty(contents)) this.mistake(contents, "expected the settings `rules:` and `exclude:`");
    return this.result;
  }

  private readSetting({ key, value }: Yaml.Pair): void {
    const name = this.wordOf(key);
    if (name.toLowerCase() === "rules") this.readRules(this.resolved(value));
    else if (name.toLowerCase() === "exclude") this.result.exclude.push(...this.patternsIn(value));
    else this.mistake(key, `there is no setting \`${name}\`; the settings are \`rules\` and \`exclude\``);
  }

  private readRules(node: unknown): void {
    if (this.isEmpty(node)) return;
    if (!this.yaml.isMap(node)) {
      this.mistake(node, "`rules` takes lines such as `shared-hash-default: error`");
      return;
    }
    for (const { key, value } of node.items) {
      const rule = this.wordOf(key);
      const wrongName = ruleNameMistake(rule);
      const settings = this.resolved(value);
      if (wrongName !== null) this.mistake(key, wrongName);
      else if (this.yaml.isMap(settings)) for (const entry of settings.items) this.readRuleSetting(rule, entry);
      else this.readLevel(rule, key, value);
    }
  }

  private readRuleSetting(rule: string, { key, value }: Yaml.Pair): void {
    const name = this.wordOf(key).toLowerCase();
    const { rules, excludeByRule } = this.result;
    if (name === "exclude") {
      excludeByRule.set(rule, [...(excludeByRule.get(rule) ?? []), ...this.patternsIn(value)]);
    } else if (name === "severity" || name === "enabled") {
      // `enabled: false` wins over a severity, whichever comes first.
      if (rules.get(rule) !== "off") this.readLevel(rule, key, value);
    } else {
      this.mistake(key, `a rule has no setting \`${this.wordOf(key)}\`; its settings are \`severity\` and \`exclude\``);
    }
  }

  private readLevel(rule: string, key: unknown, value: unknown): void {
    const [level] = LEVELS.find((spellings) => spellings.includes(this.wordOf(value).toLowerCase())) ?? [];
    if (level === undefined) this.mistake(key, `\`${rule}\` takes one of: error, warning, information, hint, off`);
    else if (level !== "on") this.result.rules.set(rule, level);
  }

  private patternsIn(setting: unknown): string[] {
    const node = this.resolved(setting);
    if (this.isEmpty(node)) return [];
    if (this.yaml.isSeq(node)) return node.items.flatMap((item) => this.patternsOf(item));
    // Anything that may be several patterns is no single one.
    if (/^[^\s,-]([^\s,]|,(?=[^{]*\}))*$/.test(this.wordOf(node))) return this.patternsOf(node);
    this.mistake(node, "`exclude` takes a list, with lines such as `- db/schema.rb`");
    return [];
  }

  private patternsOf(node: unknown): string[] {
    const typed = this.wordOf(node);
    const patterns = inGitSyntax(typed);
    const mistake = patternMistake(typed, patterns);
    if (mistake !== null) this.mistake(node, mistake);
    return mistake === null ? patterns : [];
  }

  private mistake(node: unknown, message: string): void {
    this.mistakeAt((this.yaml.isNode(node) ? node.range?.[0] : undefined) ?? 0, message);
  }

  private mistakeAt(offset: number, message: string): void {
    this.result.mistakes.push({ ...new Lines(this.text).placeOf(offset), message });
  }

  /** An unquoted `*.rake` is an alias too, of nothing, and stays one. */
  private resolved(node: unknown): unknown {
    return (this.yaml.isAlias(node) ? node.resolve(this.document) : undefined) ?? node;
  }

  /** A scalar as it was written, so that a folder named 2024 is not a number. Anything else is the empty string. */
  private wordOf(node: unknown): string {
    const scalar = this.resolved(node);
    return this.yaml.isScalar(scalar) ? (scalar.source ?? "") : "";
  }

  private isEmpty(node: unknown): boolean {
    return node === null || (this.yaml.isScalar(node) && node.value === null);
  }
}

/** A .gitignore knows no `{a,b}`, no `./db` and no `db\schema.rb`, but each can mean only one thing. */
function inGitSyntax(typed: string): string[] {
  const slashed = typed.replace(/\\\\|\\(?![ #![\]{},])/g, "/");
  const alternatives = /\{.*,.*\}/.test(slashed) ? expand(slashed, { max: MOST_EXPANSIONS + 1 }) : [slashed];
  return alternatives.map((pattern) => pattern.replace(/^(!?)\.\//, "$1/"));
}

function patternMistake(typed: string, patterns: readonly string[]): string | null {
  if (typed === "") return 'expected a path pattern; put one that starts with `*` or `{` in quotes: "*.rake"';
  // Between double quotes, YAML reads the `\t` of "lib\tasks" as a tab.
  if (/[\p{Cc}\u2028\u2029]/u.test(typed)) return "this pattern holds a control character; write its folders with `/`";
  if (patterns.length > MOST_EXPANSIONS) return `these braces make more than ${MOST_EXPANSIONS} patterns`;
  if (patterns.some((pattern) => /^!?([A-Za-z]:\/|~\/)|(^!?|\/)\.\.(\/|$)/.test(pattern))) {
    return "a pattern is relative to this file, and cannot reach outside its folder";
  }
  return /\s-\s|,\s/.test(typed)
    ? "this looks like several patterns; give each its own line, at the same indentation"
    : null;
}

function describe({ code, message }: Yaml.YAMLError): string {
  if (code === "BAD_DQ_ESCAPE") return `not valid YAML: ${message}; write a pattern's folders with \`/\``;
  const unquoted = code === "TAG_RESOLVE_FAILED" || code === "BAD_ALIAS" || code === "UNEXPECTED_TOKEN";
  return `not valid YAML: ${message}${unquoted ? "; put a pattern that starts with `!`, `*` or `{` in quotes" : ""}`;
}
