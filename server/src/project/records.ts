// A project's Active Record models: which classes they are, and what their columns and macros make of a name.

import { classNamedAfter, wordsOf } from "../conventions";
import type { Hierarchy } from "./hierarchy";
import { isCallbackMacro, type MacroUse } from "./macros";
import { lastPartOf, namespaceOf } from "./names";
import type { ProjectFile } from "./project";
import { contentOfType, tableSubject, type ColumnContent } from "./schema";

export type RecordMember =
  /** `presumed` is any other name of a model whose table is not in the project. */
  | { readonly kind: "attribute"; readonly content: ColumnContent | "presumed" }
  /** The model is null where we cannot tell it. */
  | { readonly kind: "collection" | "reference"; readonly model: string | null };

export interface DeclaredMacro extends MacroUse {
  readonly file: ProjectFile;
}

const BASES = new Set(["ActiveRecord::Base", "ApplicationRecord"]);

/** A superclass that is computed, as in `class Order < Shop.base_class`, counts where the class has associations. */
export function isModel(all: Hierarchy, name: string): boolean {
  const { outside } = all.lineageOf({ name, side: "instance" });
  if (outside.some((it) => BASES.has(it))) return true;
  return (
    outside.includes("") && macrosOf(all, name).some(({ macro }) => macro === "has_many" || macro === "belongs_to")
  );
}

/** The classes that include a concern, if all of them are models. */
export function modelsIncluding(all: Hierarchy, concern: string): string[] {
  const heirs = all.descendantsOf({ name: concern, side: "instance" }) ?? [];
  const hosts = heirs.filter(({ name }) => !all.isModule(name));
  return hosts.every(({ name, side }) => side === "instance" && isModel(all, name))
    ? hosts.map(({ name }) => name)
    : [];
}

/** Those of the class and of its ancestors, nearest ancestor first, and each one's in the order of the text. */
export function macrosOf(all: Hierarchy, name: string): DeclaredMacro[] {
  return all.lineageOf({ name, side: "instance" }).ancestors.flatMap((ancestor) => ownMacrosOf(all, ancestor.name));
}

export function ownMacrosOf(all: Hierarchy, name: string): DeclaredMacro[] {
  return all
    .declarationsOf(name)
    .flatMap(([file, position]) =>
      file.outline.macros.flatMap((use) => (use.position === position ? { ...use, file } : [])),
    );
}

/** The model that a constant means inside a declaration, if it means one. */
export function modelNamed(all: Hierarchy, file: ProjectFile, position: number, written: string): string | null {
  const name = all.resolve(file, position, written);
  return isModel(all, name) ? name : null;
}

/** A model, or a concern, of which is known what holds for all its hosts. */
export class RecordModel {
  private readonly macros: readonly DeclaredMacro[];
  private readonly hosts: readonly RecordModel[];
  private columns: ReadonlyMap<string, ColumnContent> | undefined;

  constructor(
    private readonly all: Hierarchy,
    readonly name: string,
  ) {
    this.macros = macrosOf(all, name);
    this.hosts = all.isModule(name) ? modelsIncluding(all, name).map((host) => new RecordModel(all, host)) : [];
  }

  memberNamed(name: string): RecordMember | null {
    const [first, ...others] = this.hosts.map((host) => host.memberNamed(name));
    if (first !== undefined) return others.every((it) => JSON.stringify(it) === JSON.stringify(first)) ? first : null;
    const uses = this.macros.filter((use) => declaredBy(use).includes(name));
    const declared = uses.map((use) => this.memberOf(use, name)).find((member) => member !== null);
    if (declared) return declared;
    // An `attribute` with no type and no column may hold anything.
    if (uses.length > 0 && !this.table.has(name)) return null;
    const content = this.table.size === 0 ? "presumed" : this.table.get(name);
    return content ? { kind: "attribute", content } : null;
  }

  /** `item_ids`, for `has_many :items`. */
  listsIds(name: string): boolean {
    const plurals = name.endsWith("_ids") ? pluralsOf(name.slice(0, -"_ids".length)) : [];
    return plurals.some((it) => this.memberNamed(it)?.kind === "collection");
  }

  hasScope(name: string): boolean {
    return this.macros.some(({ macro, names }) => macro === "scope" && names[0] === name);
  }

  /** `statuses`, for `enum status: […]`. */
  mapsEnum(name: string): boolean {
    return this.macros.some((use) => use.macro === "enum" && declaredBy(use).flatMap(pluralsOf).includes(name));
  }

  private memberOf(use: DeclaredMacro, name: string): RecordMember | null {
    switch (use.macro) {
      case "has_many":
      case "has_and_belongs_to_many":
        return { kind: "collection", model: this.targetOf(use, singularsOf(name)) };
      case "has_one":
      case "belongs_to":
        return { kind: "reference", model: this.targetOf(use, [name]) };
      case "serialize":
      case "store":
      case "store_accessor":
        return { kind: "attribute", content: "structure" };
      case "attribute": {
        const [, type] = use.names;
        return type ? { kind: "attribute", content: "array" in use.options ? "structure" : contentOfType(type) } : null;
      }
      default:
        return { kind: "attribute", content: "other" };
    }
  }

  private targetOf({ file, position, options }: DeclaredMacro, names: readonly string[]): string | null {
    if ("polymorphic" in options || ("source" in options && !options.class_name)) return null;
    const written = "class_name" in options ? (options.class_name ?? []) : names.map(classNamedAfter);
    return written.map((it) => modelNamed(this.all, file, position, it)).find((it) => it !== null) ?? null;
  }

  private get table(): ReadonlyMap<string, ColumnContent> {
    return (this.columns ??= this.findTable());
  }

  /** A subclass shares the table of its superclass, so the names of the furthest ancestors come first. */
  private findTable(): ReadonlyMap<string, ColumnContent> {
    const { all } = this;
    const classes = all
      .lineageOf({ name: this.name, side: "instance" })
      .ancestors.filter(({ name }) => !all.isModule(name));
    const names =
      this.macros.find(({ macro }) => macro === "table_name=")?.names ??
      classes.toReversed().flatMap(({ name }) => tableNamesOf(name));
    return names.map((table) => columnsOf(all, table)).find(({ size }) => size > 0) ?? new Map();
  }
}

/** The readers that a macro defines or changes. */
function declaredBy({ macro, names, options }: MacroUse): readonly string[] {
  if (macro === "scope" || macro === "table_name=" || isCallbackMacro(macro)) return [];
  if (macro === "enum" && names.length === 0) return Object.keys(options).filter((key) => !key.startsWith("_"));
  if (macro === "store") return [...names, ...(options.accessors ?? [])];
  return macro === "store_accessor" || macro === "translates" ? names : names.slice(0, 1);
}

/** A schema speaks for the migrations. Where those give a column two types, nothing is said of its content. */
function columnsOf(all: Hierarchy, table: string): Map<string, ColumnContent> {
  const files = all.filesWith(tableSubject(table));
  const schemas = files.filter(({ path, outline }) => path.endsWith("schema.rb") && outline.tables.length > 0);
  const tables = (schemas.length > 0 ? schemas : files).flatMap(({ outline }) => outline.tables);
  const columns = new Map<string, ColumnContent>();
  for (const [name, content] of tables.flatMap((it) => (it.table === table ? it.columns : [])))
    columns.set(name, (columns.get(name) ?? content) === content ? content : "other");
  return columns;
}

/** `Shop::LineItem` has `shop_line_items` or `line_items`. */
function tableNamesOf(className: string): string[] {
  const names = namespaceOf(className) ? [className, lastPartOf(className)] : [className];
  return names.flatMap((name) => pluralsOf(wordsOf(name).join("_")));
}

// An application may inflect words its own way, so these give spellings to look for among its names, and not one answer.

function pluralsOf(word: string): string[] {
  const irregular = word
    .replace(/person$/, "people")
    .replace(/child$/, "children")
    .replace(/y$/, "ies");
  return [`${word}s`, `${word}es`, ...(irregular === word ? [] : [irregular])];
}

export function singularsOf(word: string): string[] {
  const irregular = word
    .replace(/people$/, "person")
    .replace(/children$/, "child")
    .replace(/ies$/, "y");
  return [word.replace(/s$/, ""), word.replace(/es$/, ""), irregular];
}
