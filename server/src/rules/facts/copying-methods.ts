// The core methods whose only point is their result, and whether a block given to one has any other.

import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Block, Call } from "../../syntax/tree";
import { holdsAny } from "./placement";

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Each has a twin, with `!`, that changes the receiver. */
const WITH_BANG_TWIN =
  words(`merge sub gsub tr squeeze strip lstrip rstrip chomp chop upcase downcase capitalize swapcase
  delete_prefix delete_suffix reverse sort sort_by uniq compact flatten shuffle rotate map collect select filter reject
  transform_values transform_keys deep_merge reverse_merge with_defaults symbolize_keys stringify_keys deep_symbolize_keys
  deep_stringify_keys compact_blank squish`);

/** What these names mean is safe to assume for a receiver of any class. */
const EVERYWHERE = new Set([
  ...WITH_BANG_TWIN,
  ...words("+ - except split chars lines keys values deep_dup with_indifferent_access"),
]);

/** Other classes have methods of these names that do change something. */
const ON_CORE_CLASSES = new Set(
  words(
    "delete succ next drop take slice union difference | & * dup join to_i to_f to_sym round ljust rjust center invert",
  ),
);

export function makesCopy(name: string, isCore: boolean): boolean {
  return EVERYWHERE.has(name) || (isCore && ON_CORE_CLASSES.has(name));
}

/** On an unknown receiver, arguments that Ruby's own method would refuse show that it is another of that name. */
export function fitsCoreMethod({ name, args, block }: Call): boolean {
  if (/^(g?sub|tr)$/.test(name)) {
    return args.length === (block ? 1 : 2) && args.every(({ kind }) => kind !== "symbol" && kind !== "number");
  }
  return (
    args.length === 0 || /^([-+]|\w*merge|with_defaults|except|split|chomp|squeeze|flatten|delete_\w+)$/.test(name)
  );
}

export function inPlaceTwin(name: string, isString: boolean): string | null {
  return WITH_BANG_TWIN.includes(name) || (isString && /^(delete|succ|next)$/.test(name)) ? `${name}!` : null;
}

const COMPUTES = /^([-+*/%<>]|\*\*|[<>=!]=|<=>|=~|\[\]|\w+\?|to_\w+|size|length|first|last|abs|round|dup|fetch)$/;
const CHANGES = /^(<<|push|pop|shift|unshift|delete|delete_at|clear|concat|add\??|store|update|replace|call|\w+!)$/;

/** The call's block, if it has one, may be there for what it does rather than for what it gives. */
export function blockMayAct({ block, name }: Call): boolean {
  // A block that picks or orders elements is asking, whatever it calls on them.
  const asks = /^(select|filter|reject|sort|sort_by|uniq|delete_if|keep_if)!?$/.test(name);
  const acts = (method: string, hasReceiver: boolean): boolean =>
    CHANGES.test(method) || !(COMPUTES.test(method) || makesCopy(method, false) || (asks && hasReceiver));
  if (!block) return false;
  if (block.kind === "blockPass") {
    const method = block.value.kind === "symbol" ? block.value.parts[0] : null;
    return typeof method !== "string" || acts(method, true);
  }
  return holdsAny(block.body, (part) =>
    part.kind === "call" ? !isJoinOfText(part) && acts(part.name, part.receiver !== null) : reachesOut(part, block),
  );
}

/** With no separator it may be a thread's `join`, which waits. */
function isJoinOfText({ name, args }: Call): boolean {
  return name === "join" && args[0]?.kind === "string";
}

function reachesOut(part: Part, block: Block): boolean {
  if (part.kind !== "assign" && part.kind !== "operatorAssign")
    return /^(yield|super|return|break|def|class|module|alias|undef)$/.test(part.kind);
  return part.target.kind !== "local" || !encloses(block, part.target.local.declaration);
}
