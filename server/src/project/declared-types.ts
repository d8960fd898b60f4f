// The classes that a Sorbet `sig` or an inline RBS comment declares for a method's parameters.

import type { Argument, Def, LocalVariable, Program, Scope, Span } from "../syntax/tree";
import { nameIn } from "./members";
import { writtenName } from "./names";

/** By the parameter's name, the classes of which its argument is one, as they are written: `Integer`, `NilClass`, `A::B`. */
export type DeclaredClasses = ReadonlyMap<string, readonly string[]>;

type TypedParameter = readonly [parameter: string | null | undefined, classes: readonly string[] | null];

const NONE: DeclaredClasses = new Map();
const BOOLEAN = ["TrueClass", "FalseClass"];

/** What may stand between a signature and its `def`. */
const GAP = /^(\s|#.*\n)*((private|protected|public|private_class_method|module_function)[ (]+)?$/;

const found = new WeakMap<Program, ReadonlyMap<Scope, DeclaredClasses>>();

/** For a `def`'s scope. A parameter is left out if its type is no plain class or union of classes, or if it gathers several arguments. */
export function declaredParameterClasses(program: Program, method: Scope): DeclaredClasses {
  let all = found.get(program);
  if (!all) found.set(program, (all = declaredIn(program)));
  return all.get(method) ?? NONE;
}

function declaredIn(program: Program): Map<Scope, DeclaredClasses> {
  const textOf = ({ start, end }: Span): string => program.text.slice(start - program.start, end - program.start);
  const sigs = program.calls.filter(({ name, block }) => name === "sig" && block?.kind === "block");
  const declared = new Map<Scope, DeclaredClasses>();
  if (sigs.length === 0 && !/^\s*#(:| @rbs )/m.test(program.text)) return declared;
  for (const def of program.definitions) {
    const isAbove = ({ end }: Span, next: number): boolean =>
      end <= next && GAP.test(textOf({ start: end, end: next }));
    const [sig, earlier] = sigs.filter(({ end }) => end <= def.start).sort((a, b) => b.end - a.end);
    const hasSig = sig && isAbove(sig, def.start) && !(earlier && isAbove(earlier, sig.start));
    const params =
      hasSig && program.calls.find((it) => it.name === "params" && sig.start < it.start && it.end <= sig.end);
    const declarations = params ? fromSorbet(params.args[0]) : fromRbs(commentAbove(program, def), def);
    const { required, optional, post, keywords } = def.parameters;
    const single = [...required, ...post, ...[...optional, ...keywords].map(({ variable }) => variable)];
    const names = single.flatMap((it) => (it.kind === "local" ? it.local.name : []));
    declared.set(
      def.scope,
      new Map(
        declarations.flatMap(([name, classes]) => (name && classes && names.includes(name) ? [[name, classes]] : [])),
      ),
    );
  }
  return declared;
}

function fromSorbet(types: Argument | undefined): TypedParameter[] {
  const pairs = types?.kind === "hash" ? types.entries.filter((entry) => entry.kind === "pair") : [];
  return pairs.map(({ key, value }) => [nameIn(key), sorbetClasses(value)]);
}

function sorbetClasses(type: Argument): string[] | null {
  if (type.kind === "constant") {
    const name = writtenName(type)?.replace(/^(::)?(T::)?/, "");
    return name === "Boolean" ? BOOLEAN : name ? [name] : null;
  }
  if (type.kind !== "call" || !type.receiver) return null;
  if (type.name === "[]") return sorbetClasses(type.receiver);
  if (type.name !== "nilable" && type.name !== "any") return null;
  return unionOf([...type.args.map(sorbetClasses), ...(type.name === "nilable" ? [["NilClass"]] : [])]);
}

function unionOf(options: readonly (string[] | null)[]): string[] | null {
  return options.every((it) => it !== null) ? options.flat() : null;
}

/** The comment lines directly above the line of the `def`, with each `#|` joined to the line that it continues. */
function commentAbove({ text, start }: Program, def: Def): string[] {
  const lines: string[] = [];
  for (let end = text.lastIndexOf("\n", def.start - start); end > 0;) {
    const previous = text.lastIndexOf("\n", end - 1);
    const line = text.slice(previous + 1, end).trim();
    if (!line.startsWith("#")) break;
    lines.unshift(line);
    end = previous;
  }
  return lines.join("\n").replaceAll("\n#|", " ").split("\n");
}

/** `#: (Integer, ?String, key: Symbol) -> void`, or `# @rbs count: Integer`. Overloads are left alone. */
function fromRbs(lines: readonly string[], def: Def): TypedParameter[] {
  const [signature, overload] = lines.flatMap(
    (line) => /^#(?::| @rbs)\s*(?:\[[^\]]*\]\s*)?(\(.*)$/.exec(line)?.[1] ?? [],
  );
  if (
    signature &&
    !overload &&
    splitAt(signature, "|")
      .slice(1)
      .every((rest) => !rest.includes("->"))
  )
    return fromRbsList(splitAt(signature.slice(1), ")")[0] ?? "", def);
  return lines.flatMap((line): TypedParameter[] => {
    const [, name, type] = /^# @rbs (\w+): (.*?)( --.*)?$/.exec(line) ?? [];
    return type ? [[name, rbsClasses(type)]] : [];
  });
}

function fromRbsList(list: string, { parameters }: Def): TypedParameter[] {
  const leading = [...parameters.required, ...parameters.optional.map(({ variable }): LocalVariable => variable)];
  return splitAt(list, ",").map((item, index): TypedParameter => {
    const [, keyword, type = ""] = /^\??(?:(\w+):(?!:))?\s*(.*?)(?:(?<![|&])\s+[a-z_]\w*)?$/.exec(item) ?? [];
    const parameter = leading[index];
    return [keyword ?? (parameter?.kind === "local" ? parameter.local.name : null), rbsClasses(type)];
  });
}

function rbsClasses(type: string): string[] | null {
  const options = splitAt(type, "|");
  if (options.length > 1) return unionOf(options.map(rbsClasses));
  if (type.endsWith("?")) return unionOf([rbsClasses(type.slice(0, -1)), ["NilClass"]]);
  if (type.startsWith("(") && type.endsWith(")")) return rbsClasses(type.slice(1, -1).trim());
  if (type === "bool" || type === "nil") return type === "bool" ? BOOLEAN : ["NilClass"];
  if (/^:\w+$/.test(type)) return ["Symbol"];
  const name = /^(?:::)?([A-Z]\w+(?:::[A-Z]\w*)*)(?:\[.*\])?$/.exec(type)?.[1];
  return name ? [name] : null;
}

/** At each `separator` that lies in no brackets. */
function splitAt(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === separator && depth === 0) {
      parts.push(text.slice(from, index));
      from = index + 1;
    } else if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
  }
  return [...parts, text.slice(from)].map((part) => part.trim());
}
