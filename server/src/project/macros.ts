// The Rails macros in a file's class bodies, such as `has_many` and `before_action`, as plain data for its outline.

import type { Argument, Node } from "../syntax/tree";
import { nameIn } from "./members";
import { writtenName } from "./names";

export interface MacroUse {
  /** The position of its class or module in the outline. */
  readonly position: number;
  /** `self.table_name = "a"` is `table_name=`. */
  readonly macro: string;
  readonly names: readonly string[];
  /** The names that each option lists. Null where its value is anything else. */
  readonly options: Readonly<Record<string, readonly string[] | null>>;
}

const MACROS = new Set(
  `has_many has_and_belongs_to_many has_one belongs_to scope serialize store store_accessor attribute enum
   mount_uploader mount_uploaders translates enumerize composed_of`.split(/\s+/),
);

/** `before_save`, `validate`, `skip_before_action` and the like, which name methods that Rails calls. */
export function isCallbackMacro(name: string): boolean {
  return /^((skip_|prepend_|append_)?(before|after|around)_\w+|validate)$/.test(name);
}

/** `declarations` are the nodes of the outline's declarations, by position. */
export function macrosIn(declarations: readonly (Node | null)[]): MacroUse[] {
  return declarations.flatMap((node, position) =>
    node?.kind === "class" || node?.kind === "module" ? usesAmong(node.body.statements, position, {}) : [],
  );
}

function usesAmong(statements: readonly Node[], position: number, shared: MacroUse["options"]): MacroUse[] {
  return statements.flatMap((node): MacroUse | MacroUse[] => {
    if (node.kind === "assign" && node.target.kind === "callTarget" && node.target.name === "table_name")
      return { position, macro: "table_name=", names: namesIn(node.value) ?? [], options: {} };
    if (node.kind !== "call" || node.receiver) return [];
    const { name: macro, args, block } = node;
    if (block?.kind === "block" && (macro === "included" || macro === "with_options"))
      return usesAmong(block.body.statements, position, { ...shared, ...optionsIn(args) });
    if (!MACROS.has(macro) && !isCallbackMacro(macro)) return [];
    const names = args.flatMap((argument) => nameIn(argument) ?? []);
    return { position, macro, names, options: { ...shared, ...optionsIn(args) } };
  });
}

function optionsIn(args: readonly Argument[]): MacroUse["options"] {
  const last = args.at(-1);
  const pairs = last?.kind === "hash" ? last.entries.filter((entry) => entry.kind === "pair") : [];
  return Object.fromEntries(pairs.map(({ key, value }) => [nameIn(key) ?? "", namesIn(value)]));
}

function namesIn(node: Node): string[] | null {
  const items = node.kind === "array" ? node.elements : [node];
  const names = items.map((item) => (item.kind === "constant" ? writtenName(item) : nameIn(item)));
  return names.every((name) => name !== null) ? names : null;
}
