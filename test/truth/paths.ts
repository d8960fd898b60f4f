// Turns the paths of an explanation, such as `grid[0].@name`, into the tree that tracer.rb walks.

import { rubyLiteral } from "./cruby";

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const KEY = String.raw`-?\d+(?:\.\d+)?|nil|true|false|:?${STRING}|:\[\]=?|:[^\]"]+`;
const ROOT = new RegExp(String.raw`^(?:\$\W|(?:@@?|\$|::)?${NAME}(?:::${NAME})*)`, "u");
const STEP = new RegExp(String.raw`(?:\.default|\.(@${NAME})|\[(${KEY})\])$`, "u");

function rootEntry(name: string): string {
  if (name === "self") return "nil,:self";
  if (/^@[^@]/.test(name)) return `nil,:field,:${name}`;
  if (name.startsWith("$")) return `nil,:global,${rubyLiteral(name)}`;
  return /^(@@|::|\p{Lu})/u.test(name) ? `nil,:named,${rubyLiteral(name)}` : `nil,:local,:${name}`;
}

export class PathTree {
  readonly paths: string[] = [];
  private readonly entries: string[] = [];
  private readonly indices = new Map<string, number>();

  /** Throws on a path outside the grammar of `explain`, which no other program could follow either. */
  add(path: string): number {
    const known = this.indices.get(path);
    if (known !== undefined) return known;
    this.entries.push(`[${this.entry(path)}]`);
    this.indices.set(path, this.paths.length);
    return this.paths.push(path) - 1;
  }

  toRuby(): string {
    return `[${this.entries.join(",")}]`;
  }

  private entry(path: string): string {
    if (ROOT.exec(path)?.[0] === path) return rootEntry(path);
    const step = STEP.exec(path);
    if (!step || step.index === 0) throw new Error(`Not a path: ${path}`);
    const [, field, key] = step;
    const parent = this.add(path.slice(0, step.index));
    if (field) return `${parent},:field,:${field}`;
    // `"#{…}"` in a key is text.
    return key ? `${parent},:element,${key.replace(/\\.|#/g, (c) => (c === "#" ? "\\#" : c))}` : `${parent},:default`;
  }
}
