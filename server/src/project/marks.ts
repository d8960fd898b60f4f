// Rare things in a file that bear on the analysis of every other, each as a key under which the index lists the file.

import { factsOf } from "../models/method-facts";
import { forEachChild, type Part } from "../syntax/children";
import type { Call, Node, Program } from "../syntax/tree";
import { backDoorMarksIn } from "./back-doors";
import { nameIn, type ModuleMembers } from "./members";
import { impureQuestionsIn } from "./side-effects";

/** The file names this instance variable, and tells `dup` or `clone` how to copy an object. */
export function copiedFieldMark(field: string): string {
  return `copies ${field}`;
}

/** The file is a schema or a migration, and may make a column of this name. */
export function columnMark(name: string): string {
  return `column ${name}`;
}

/** The file has a method with the name of one of Ruby's iterators, which may run its block with another `self`. */
export function rebindingMark(method: string): string {
  return `rebinds ${method}`;
}

/** The file has a method of this name, which may reach the caller's variables through the binding of its block. */
export function bindingMark(method: string): string {
  return `binds ${method}`;
}

/** The file has a question or a callback of this name, such as `==` or `to_s`, that may change something. */
export function impureMark(method: string): string {
  return `impure ${method}`;
}

/** The file requires others by names that it computes, as `Dir["*.rb"].each { require it }` does. */
export const COMPUTED_REQUIRE_MARK = "computed require";

/** The file declares a `scope` of this name. */
export function scopeMark(name: string): string {
  return `scope ${name}`;
}

/** The file has a class that inherits from one of Rails' own, so the project is a Rails application or engine. */
export const RAILS_MARK = "on rails";

/** A schema, a migration or `load_defaults` names a release of Rails before 7.0, or one since. */
export const OLD_RAILS_MARK = "rails 6";
export const NEW_RAILS_MARK = "rails 7";

/** The file uses `Rails.cache`. */
export const CACHE_MARK = "rails cache";

const RAILS_BASE = /^(::)?(Application(Record|Controller|Job)|(ActiveRecord|ActiveJob|ActionController)::(Base|API))$/;
const COPY_HOOKS = new Set(["initialize_copy", "initialize_dup", "initialize_clone", "dup", "clone"]);
const COLUMN_MAKERS = new Set(["create_table", "change_table", "add_column"]);
const REBINDS = /^((instance|class|module)_(eval|exec)|define_(singleton_)?method)$/;

/** A block may be handed from one method of a file to another, so what any of them does with one counts for all. */
export function marksIn(program: Program, modules: readonly ModuleMembers[]): string[] {
  const { body, calls, definitions } = program;
  const marks = new Set([...impureQuestionsIn(program).map(impureMark), ...backDoorMarksIn(program, modules)]);
  const blockTakers = definitions.filter(({ parameters }) => parameters.block).map(({ name }) => name);
  if (calls.some(({ name, block }) => block?.kind === "blockPass" && REBINDS.test(name)))
    for (const name of blockTakers) if (factsOf(name)?.yields) marks.add(rebindingMark(name));
  if (calls.some(takesOthersBinding)) for (const name of blockTakers) marks.add(bindingMark(name));
  if (calls.some(isRailsCache)) marks.add(CACHE_MARK);
  if (calls.some(requiresComputed)) marks.add(COMPUTED_REQUIRE_MARK);
  if (modules.some(({ superclass }) => superclass && RAILS_BASE.test(superclass))) marks.add(RAILS_MARK);
  for (const { name, receiver, args } of calls) {
    const [release] = name === "load_defaults" || (name === "[]" && isVersioned(receiver)) ? args : [];
    if (release?.kind === "number") marks.add((release.value ?? 0) >= 7 ? NEW_RAILS_MARK : OLD_RAILS_MARK);
    const scope = name === "scope" && !receiver && args.length > 1 ? nameIn(args[0]) : null;
    if (scope) marks.add(scopeMark(scope));
  }
  const copies = definitions.some(({ name }) => COPY_HOOKS.has(name));
  const makesColumns = calls.some(({ name }) => COLUMN_MAKERS.has(name));
  const visit = (part: Part): void => {
    const named = part.kind === "assign" || part.kind === "operatorAssign" ? part.target : part;
    if (copies && named.kind === "instanceVariable") marks.add(copiedFieldMark(named.name));
    const text = part.kind === "symbol" || part.kind === "string" ? nameIn(part) : null;
    if (copies && text?.startsWith("@")) marks.add(copiedFieldMark(text));
    if (makesColumns && text !== null && /^\w+$/.test(text)) marks.add(columnMark(text));
    forEachChild(part, visit);
  };
  if (copies || makesColumns) visit(body);
  return [...marks];
}

export function isRailsCache(node: Node | null): boolean {
  return (
    node?.kind === "call" &&
    node.name === "cache" &&
    node.receiver?.kind === "constant" &&
    node.receiver.name === "Rails"
  );
}

function isVersioned(node: Node | null): boolean {
  return node?.kind === "constant" && (node.name === "Schema" || node.name === "Migration");
}

function requiresComputed({ receiver, name, args: [feature] }: Call): boolean {
  return !receiver && /^(load|require(_relative|_dependency)?)$/.test(name) && !!feature && nameIn(feature) === null;
}

function takesOthersBinding({ name, receiver }: Call): boolean {
  return name === "binding" && receiver !== null && receiver.kind !== "self" && receiver.kind !== "constant";
}
