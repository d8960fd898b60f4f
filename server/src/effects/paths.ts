// How a method reaches an object that it did not make: `options[:headers]`, `@items`, `Shop::DEFAULTS[]`.

export type RootKind =
  | "parameter"
  | "self"
  /** The method's block, and what that block gives back. */
  | "block"
  | "yield"
  /** An exception that the method has rescued. */
  | "rescued"
  | "constant"
  | "classVariable"
  | "classAttribute"
  | "global"
  /** What a library hands to everybody, such as the translations of `I18n.t`. */
  | "library"
  /** What the examples of a group of tests share: its locals, and what `before(:all)` or `let_it_be` made. */
  | "group";

export interface AccessPath {
  readonly root: RootKind;
  /** A parameter's name, or a full name such as `Shop::DEFAULTS`, `Shop.@@count` or `Shop.defaults`. */
  readonly name: string;
  /** Each is `@field`, `.reader`, `[:key]`, `ANY_ELEMENT` or `DEEPER`. */
  readonly steps: readonly string[];
}

export const ANY_ELEMENT = "[]";

/** Any number of further steps. */
export const DEEPER = "…";

/** Longer paths tell a reader nothing more, and a method that walks a tree would make them without end. */
const MAX_STEPS = 3;

export function rootPath(root: RootKind, name = ""): AccessPath {
  return { root, name, steps: [] };
}

export function extended(path: AccessPath, step: string): AccessPath {
  const { root, name, steps } = path;
  if (steps.at(-1) === DEEPER) return path;
  const next = steps.length === MAX_STEPS ? DEEPER : isVariableKey(step) ? ANY_ELEMENT : step;
  return { root, name, steps: [...steps, next] };
}

export function pathKey({ root, name, steps }: AccessPath): string {
  return `${root} ${name}${steps.join("")}`;
}

/** The step of `hash[key]` for a local `key`. It means something only inside its method. */
export function variableKey(local: string): string {
  return `[$${local}]`;
}

export function isVariableKey(step: string): boolean {
  return step.startsWith("[$");
}

export function isElement(step: string): boolean {
  return step.startsWith("[");
}

export function isIndex(step: string): boolean {
  return /^\[\d/.test(step);
}

/** `[:name]`, `["name"]` or `[NAME]`: a key that the method's author wrote out. */
export function isNamedKey(step: string | null): boolean {
  return step !== null && /^\[[:"\p{Lu}]/u.test(step);
}

/** It lives as long as the process does. */
export function isProcessWide({ root }: AccessPath): boolean {
  return root !== "parameter" && root !== "self" && root !== "block" && root !== "yield" && root !== "rescued";
}

/** Whether `inner` may be the object at `outer`, or lie inside it. */
export function liesWithin(inner: AccessPath, outer: AccessPath): boolean {
  if (inner.root !== outer.root || inner.name !== outer.name) return false;
  return outer.steps.every((step, index) => {
    const other = inner.steps[index];
    if (other === undefined) return false;
    return step === other || (isElement(step) && isElement(other) && (step === ANY_ELEMENT || other === ANY_ELEMENT));
  });
}

/** As Ruby code, near enough for a message. */
export function pathText({ root, name, steps }: AccessPath): string {
  const start = root === "self" ? (steps[0]?.startsWith("@") ? "" : "self") : name;
  return steps.reduce((text, step) => {
    if (step === ANY_ELEMENT || step === DEEPER) return `${text}[…]`;
    return step.startsWith("@") && text !== "" ? `${text}.${step}` : text + step;
  }, start);
}
