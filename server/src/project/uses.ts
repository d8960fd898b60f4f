// The names that a file takes from elsewhere, and the index from each name to the files that use it.

import { isNamedLike } from "../conventions";
import { callsByName } from "../models/method-facts";
import { forEachChild, type Part } from "../syntax/children";
import type { Call, Program } from "../syntax/tree";
import { calledName, symbolIn } from "./names";
import type { ProjectFile } from "./project";

const NAMED = new Set<Part["kind"]>(["constant", "instanceVariable", "classVariable", "global"]);

/** These macros say all that they do, and the members of an outline list it. */
const PLAIN_MACROS = /^(attr(_reader|_writer|_accessor)?|private|protected|public)$/;

/**
 * Constants and variables are spelled as in Ruby. `name` is a call on `self`, `.name` any other call, and `:name` a word
 * outside any method, of which a macro may make a method. They are joined by spaces, since one string takes a fraction
 * of the memory of a list.
 */
export function usesIn(program: Program): string {
  const names = new Set<string>();
  let isInMethod = false;
  let isGuarded = false;
  const visit = (part: Part): void => {
    const [wasInMethod, wasGuarded] = [isInMethod, isGuarded];
    if (NAMED.has(part.kind) && "name" in part) names.add(part.name);
    else if (part.kind === "call") {
      for (const name of namesCalledBy(part)) names.add(name);
      if (isGuarded) names.add(guardedCall(calledName(part)));
    } else if ("target" in part && part.target.kind === "callTarget") {
      names.add(`.${part.target.name}=`);
      if (isGuarded) names.add(guardedCall(`${part.target.name}=`));
    }
    if (!isInMethod) for (const name of methodNamesIn(part)) names.add(`:${name}`);
    isInMethod ||= part.kind === "def" || (part.kind === "call" && PLAIN_MACROS.test(part.name));
    isGuarded ||= expectsErrors(part);
    forEachChild(part, visit);
    isInMethod = wasInMethod;
    isGuarded = wasGuarded;
  };
  visit(program.body);
  return [...names].filter((name) => !/\s/.test(name)).join(" ");
}

/** How a call is spelled that is made under a `rescue`, or in the block of an assertion such as `assert_raises`. */
export function guardedCall(method: string): string {
  return `?${method}`;
}

function expectsErrors(part: Part): boolean {
  if (part.kind === "begin") return part.rescues.length > 0;
  return part.kind === "call" && part.block?.kind === "block" && isNamedLike("assertion", part.name);
}

/** The names of which a macro, `class_eval` or `undef` may make or unmake a method. */
function methodNamesIn(part: Part): readonly string[] {
  if (part.kind === "undef") return part.names;
  if (part.kind !== "symbol" && part.kind !== "string") return [];
  const text = part.parts.filter((it) => typeof it === "string").join(" ");
  return /^\w+[?!=]?$/.test(text) ? [text] : (text.match(/(?<=\bdef (?:self\.)?)\w+[?!]?/g) ?? []);
}

function namesCalledBy({ receiver, name, args, block }: Call): string[] {
  const prefix = !receiver || receiver.kind === "self" ? "" : ".";
  const sent = callsByName(name) || name === "method" || name === "instance_method" ? symbolIn(args[0]) : null;
  const passed = block?.kind === "blockPass" ? symbolIn(block.value) : null;
  return [prefix + (sent ?? name), ...(passed === null ? [] : [`.${passed}`])];
}

export function isAmong(uses: string, name: string): boolean {
  return ` ${uses} `.includes(` ${name} `);
}

export function usedNames(uses: string): string[] {
  return uses === "" ? [] : uses.split(" ");
}

export class Users {
  private readonly byName = new Map<string, ProjectFile[]>();

  constructor(files: Iterable<ProjectFile>) {
    for (const file of files) this.add(file);
  }

  of(name: string): readonly ProjectFile[] {
    return this.byName.get(name) ?? [];
  }

  add(file: ProjectFile): void {
    for (const name of usedNames(file.outline.uses)) {
      const files = this.byName.get(name);
      if (files) files.push(file);
      else this.byName.set(name, [file]);
    }
  }

  remove(file: ProjectFile): void {
    for (const name of usedNames(file.outline.uses)) {
      const files = this.byName.get(name) ?? [];
      files.splice(files.indexOf(file), 1);
      if (files.length === 0) this.byName.delete(name);
    }
  }
}
