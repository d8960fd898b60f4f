// Parses one `# aliascope:disable` comment, in any of the spellings that other linters have taught people.

import { closestTo, ruleNameMistake } from "./rule-names";

export const ALL_RULES = "all";

/** "place" is the comment's own line if it follows code, and otherwise all the lines up to an `enable`. */
type Reach = "place" | "line" | "next line" | "line or next" | "file";

export interface TypedDirective {
  /** In the comment. The end is just after the last rule's name. */
  readonly start: number;
  readonly end: number;
  readonly disables: boolean;
  readonly reach: Reach;
  /** Empty where nothing of it can be obeyed. */
  readonly rules: readonly string[];
  readonly mistakes: readonly string[];
}

const TOOL = "aliascope";
const ENABLE = "enable";

const REACHES: ReadonlyMap<string, Reach> = new Map([
  ["disable", "place"],
  ["todo", "place"],
  ["disable-line", "line"],
  ["ignore-line", "line"],
  ["disable-next", "next line"],
  ["disable-next-line", "next line"],
  ["ignore-next-line", "next line"],
  ["ignore", "line or next"],
  ["disable-file", "file"],
  ["ignore-file", "file"],
  [ENABLE, "place"],
]);

/** A word that may be our name, a separator and a verb. */
const OPENING = /(?:#[ \t]*|[,;\s])(?=(@?([a-z]{7,11})([ \t]*:+[ \t]*|[-_/.]|[ \t]+)([a-z][\w-]*)))/gi;
const NAME = /(?:[ \t]*([,:=[(])[ \t]*|[ \t]+(?:and[ \t]+)?)["'`]?(\w(?:[\w/]|-(?!-))*)["'`]?/y;

export function mayHaveDirectives(text: string): boolean {
  return /aliascope/i.test(text);
}

export function directivesIn(comment: string): TypedDirective[] {
  return [...comment.matchAll(OPENING)].flatMap((match) => directiveAt(comment, match) ?? []);
}

function directiveAt(comment: string, match: RegExpExecArray): TypedDirective | null {
  const { 0: lead, 1: opening = "", 2: tool = "", 3: separator = "", 4: typed = "", index: start } = match;
  if (closestTo(tool.toLowerCase(), [TOOL]) === undefined) return null;
  const verb = typed.toLowerCase().replaceAll("_", "-");
  const reach = REACHES.get(verb);
  const likelyVerb = closestTo(verb.replace(/^re-?|-.*/g, ""), [ENABLE, "disable", "ignore"]);
  const { names, end } = namesAt(comment, start + lead.length + opening.length);
  const namesRule = names.some(isRule);
  // "Aliascope ignores this" and "aliascope: see the docs" are prose.
  const isMeant = separator.includes(":")
    ? separator === ":" || namesRule || (reach ?? likelyVerb) !== undefined
    : (reach !== undefined && (separator === "-" || namesRule)) || (likelyVerb === ENABLE && namesRule);
  const isInSentence = !lead.startsWith("#") && separator !== ":" && (reach ?? likelyVerb) === undefined;
  if (!isMeant || isInSentence) return null;

  const isUnderstood = reach !== undefined && tool.toLowerCase() === TOOL;
  const mistakes = isUnderstood ? mistakesAmong(names) : [notUnderstood(opening)];
  const directive = { start, end, reach: reach ?? "place", mistakes };
  if (likelyVerb !== ENABLE && !/^(end|on)\b/.test(verb)) {
    return { ...directive, disables: true, rules: isUnderstood ? names : [] };
  }
  // An `enable` with a mistake still ends its region, or it would silence the rest of the file.
  return { ...directive, disables: false, rules: names.length > 0 && names.every(isRule) ? names : [ALL_RULES] };
}

/** After a space, a word that looks like no rule's name begins the writer's reason. */
function namesAt(comment: string, start: number): { names: string[]; end: number } {
  const names: string[] = [];
  let end = (NAME.lastIndex = start);
  for (let match = NAME.exec(comment); match; match = NAME.exec(comment)) {
    const { 1: sign, 2: name = "" } = match;
    const looksLikeRule = ruleNameMistake(name)?.includes("did you mean") ?? true;
    if (names.length > 0 && (sign === "," ? /^[ \t]*:\w/.test(comment.slice(NAME.lastIndex)) : !looksLikeRule)) break;
    names.push(name.toLowerCase() === ALL_RULES ? ALL_RULES : name);
    end = NAME.lastIndex;
  }
  return { names, end };
}

function isRule(name: string): boolean {
  return name === ALL_RULES || ruleNameMistake(name) === null;
}

function mistakesAmong(names: readonly string[]): string[] {
  if (names.length === 0) return ["this comment names no rule; name one, or `all`"];
  return names.flatMap((name) => (name === ALL_RULES ? [] : (ruleNameMistake(name) ?? [])));
}

function notUnderstood(opening: string): string {
  return `\`${opening}\` is not understood; write \`${TOOL}:disable\`, \`${TOOL}:disable-next-line\` or \`${TOOL}:enable\``;
}
