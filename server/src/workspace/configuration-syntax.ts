// Parses the text of .aliascope.yml, naming the line of each mistake.

import type * as Yaml from "yaml";
import { Lines } from "../syntax/lines";
import type { ConfigurationMistake, RuleLevel } from "./configuration";
import { ruleNameMistake } from "./rule-names";

export interface ParsedConfiguration {
  readonly rules: Map<string, RuleLevel>;
  readonly exclude: string[];
  readonly mistakes: ConfigurationMistake[];
}

const LEVELS: readonly RuleLevel[] = ["error", "warning", "information", "hint", "off"];

/** The YAML library is loaded only here, so a project with no configuration starts without it. */
export async function parseConfiguration(text: string): Promise<ParsedConfiguration> {
  return new ConfigurationReader(text, await import("yaml")).read();
}

class ConfigurationReader {
  private readonly result: ParsedConfiguration = { rules: new Map(), exclude: [], mistakes: [] };

  constructor(
    private readonly text: string,
    private readonly yaml: typeof Yaml,
  ) {}

  read(): ParsedConfiguration {
    const { contents, errors, warnings } = this.yaml.parseDocument(this.text, { prettyErrors: false });
    // Later errors mostly follow from the first.
    const error = errors[0] ?? warnings[0];
    if (error !== undefined) this.mistakeAt(error.pos[0], describe(error));
    else if (this.yaml.isMap(contents)) for (const entry of contents.items) this.readSetting(entry);
    else if (!this.isEmpty(contents)) this.mistake(contents, "expected the settings `rules:` and `exclude:`");
    return this.result;
  }

  private readSetting({ key, value }: Yaml.Pair): void {
    const name = this.wordOf(key);
    if (name !== "rules" && name !== "exclude") {
      this.mistake(key, `there is no setting \`${name}\`; the settings are \`rules\` and \`exclude\``);
    } else if (!this.isEmpty(value)) {
      if (name === "rules") this.readRules(value);
      else this.readExclude(value);
    }
  }

  private readRules(node: unknown): void {
    if (!this.yaml.isMap(node)) {
      this.mistake(node, "`rules` takes lines such as `shared-hash-default: error`");
      return;
    }
    for (const { key, value } of node.items) {
      const rule = this.wordOf(key);
      const wrongName = ruleNameMistake(rule);
      const level = LEVELS.find((candidate) => candidate === this.wordOf(value));
      if (wrongName !== null) this.mistake(key, wrongName);
      else if (level === undefined) this.mistake(key, `\`${rule}\` takes one of: ${LEVELS.join(", ")}`);
      else this.result.rules.set(rule, level);
    }
  }

  private readExclude(node: unknown): void {
    if (!this.yaml.isSeq(node)) {
      this.mistake(node, "`exclude` takes a list, with lines such as `- db/schema.rb`");
      return;
    }
    for (const item of node.items) {
      const pattern = this.wordOf(item);
      // In a .gitignore `./db` matches nothing, but it can only mean `/db`.
      if (pattern !== "") this.result.exclude.push(pattern.replace(/^(!?)\.\//, "$1/"));
      else this.mistake(item, 'expected a path pattern; put one that starts with `*` in quotes: "*.rake"');
    }
  }

  private mistake(node: unknown, message: string): void {
    this.mistakeAt((this.yaml.isNode(node) ? node.range?.[0] : undefined) ?? 0, message);
  }

  private mistakeAt(offset: number, message: string): void {
    this.result.mistakes.push({ ...new Lines(this.text).placeOf(offset), message });
  }

  /** A scalar as it was written, so that a folder named 2024 is not a number. Anything else is the empty string. */
  private wordOf(node: unknown): string {
    return this.yaml.isScalar(node) ? (node.source ?? "") : "";
  }

  private isEmpty(node: unknown): boolean {
    return node === null || (this.yaml.isScalar(node) && node.value === null);
  }
}

function describe(error: Yaml.YAMLError): string {
  const unquoted = error.code === "TAG_RESOLVE_FAILED" || error.code === "BAD_ALIAS";
  return `not valid YAML: ${error.message}${unquoted ? "; put a pattern that starts with `!` or `*` in quotes" : ""}`;
}
